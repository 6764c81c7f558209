import { getTableColumns, sql } from 'drizzle-orm'
import type { PgTable } from 'drizzle-orm/pg-core'
import { type ChildList, isSame, pairRows, type Row } from '../storage/rows.ts'
import { columnOf, conditions } from './conditions.ts'
import type { Connection } from './database.ts'

export interface ChildTable extends ChildList {
  table: PgTable
  children?: Children
}

export type Children = Record<string, ChildTable>

type Pair = ReturnType<typeof pairRows>['pairs'][number]

// Keeps an insert under PostgreSQL's limit on parameters.
const ROWS_PER_INSERT = 500

/** Puts the lists of child rows on their parents, with one query for each list. */
export async function loadChildren(db: Connection, children: Children, parents: Row[]): Promise<Row[]> {
  if (parents.length === 0) return parents
  for (const [field, list] of Object.entries(children)) {
    const rows = await selectRows(
      db,
      list,
      parents.map(({ id }) => id),
    )
    const byParent = new Map(parents.map((parent) => [parent.id, (parent[field] = [] as Row[])]))
    for (const row of await loadChildren(db, list.children ?? {}, rows))
      byParent.get(row[list.parentKey])?.push(row)
  }
  return parents
}

/** Makes each stored list equal the one in `values`, writing only the rows that differ. */
export async function saveChildren(db: Connection, children: Children, parentId: unknown, values: Row) {
  for (const [field, list] of Object.entries(children)) {
    if (values[field] === undefined) continue
    const { table, children: inner = {} } = list
    const before = await selectRows(db, list, parentId)
    const { pairs, removed } = pairRows(field, list, parentId, before, values[field] as Row[])
    if (removed.length > 0)
      await db.delete(table).where(conditions(table, { id: removed.map(({ id }) => id) }))
    await makeRoom(db, list, pairs)

    for (const { stored, values: row } of pairs) {
      if (!stored) continue
      const changes = Object.entries(columnValues(table, row)).filter(
        ([key, value]) => !isSame(stored[key], value),
      )
      if (changes.length > 0) {
        await db
          .update(table)
          .set(Object.fromEntries(changes))
          .where(conditions(table, { id: stored.id }))
      }
      await saveChildren(db, inner, stored.id, row)
    }

    const fresh = pairs.filter(({ stored }) => !stored).map((pair) => pair.values)
    for (let start = 0; start < fresh.length; start += ROWS_PER_INSERT) {
      const batch = fresh.slice(start, start + ROWS_PER_INSERT)
      const inserted = await db
        .insert(table)
        .values(batch)
        .returning({ id: columnOf(table, 'id') })
      for (const [index, { id }] of inserted.entries()) await saveChildren(db, inner, id, batch[index] as Row)
    }
  }
}

/** Parks the rows that move past every place in use, since a unique index on the place is checked row by row. */
async function makeRoom(db: Connection, { table, position }: ChildTable, pairs: Pair[]) {
  if (!position) return
  const moving = pairs.flatMap(({ stored, values }) =>
    stored && stored[position] !== values[position] ? [stored] : [],
  )
  if (moving.length < 2) return
  const places = moving.map((row) => Number(row[position]))
  const highest = places.reduce((a, b) => Math.max(a, b), pairs.length)
  const lowest = places.reduce((a, b) => Math.min(a, b))
  await db
    .update(table)
    .set({ [position]: sql`${columnOf(table, position)} + ${highest - lowest + 1}` })
    .where(conditions(table, { id: moving.map(({ id }) => id) }))
}

export function columnValues(table: PgTable, values: Row): Row {
  const columns = getTableColumns(table)
  return Object.fromEntries(Object.entries(values).filter(([field]) => Object.hasOwn(columns, field)))
}

function selectRows(
  db: Connection,
  { table, parentKey, position }: ChildTable,
  parentIds: unknown,
): Promise<Row[]> {
  return db
    .select()
    .from(table)
    .where(conditions(table, { [parentKey]: parentIds }))
    .orderBy(columnOf(table, position ?? 'id'), columnOf(table, 'id'))
}
