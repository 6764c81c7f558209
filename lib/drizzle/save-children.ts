import { getTableColumns, sql } from 'drizzle-orm'
import type { Path } from '../storage/columns/values.ts'
import { isSame, pairRows, type Row } from '../storage/rows.ts'
import { type Children, type ChildTable, selectLists } from './children.ts'
import { written } from './codec.ts'
import { columnOf, conditions } from './conditions.ts'
import type { Connection, DrizzleDatabase } from './database.ts'
import { type Change, untangle, updateRow } from './untangle.ts'
import type { Place } from './violations.ts'

/** One try at a write. */
export interface Writing {
  database: DrizzleDatabase
  /** A second try writes row by row, which gets past rows that are in each other's way, and shows which is refused. */
  isCareful: boolean
  /** Kept up to date, for when a query fails. */
  place: Place
}

interface Parent {
  id: unknown
  values: Row
  path: Path
}

// PGlite's limit, and half of PostgreSQL's.
const MAX_PARAMETERS = 32_767
const ROWS_PER_INSERT = 500

/**
 * Makes each stored list equal the one in its parent's `values`, writing only the rows that differ. A table's
 * deletes come first and its inserts last, for all parents together, so that a unique value can move between them.
 */
export async function saveChildren(writing: Writing, children: Children, all: Parent[]): Promise<void> {
  const db = await writing.database.connection()
  for (const [field, list] of Object.entries(children)) {
    const { table } = list
    const parents = all.filter(({ values }) => values[field] !== undefined)
    if (!parents[0]) continue
    writing.place = { table, values: {}, path: [...parents[0].path, field] }
    const before = await selectLists(
      db,
      list,
      parents.map(({ id }) => id),
    )
    const lists = parents.map(({ id, values, path }, at) => {
      const { pairs, removed } = pairRows(field, list, id, before[at] ?? [], values[field] as Row[])
      const rows = pairs.map((pair, index) => ({
        ...pair,
        id: pair.stored?.id,
        path: [...path, field, index],
      }))
      return { rows, removed }
    })
    const rows = lists.flatMap((each) => each.rows)
    const removed = lists.flatMap((each) => each.removed.map(({ id }) => id))

    if (removed.length > 0) await db.delete(table).where(conditions(table, { id: removed }))
    const changes = rows.flatMap(({ stored, values, path }) =>
      stored ? changeOf(list, stored, values, path) : [],
    )
    if (writing.isCareful) await untangle(writing, changes)
    else {
      await makeRoom(db, list, changes, rows.length)
      for (const change of changes) await updateRow(db, change)
    }
    await insertRows(
      writing,
      list,
      rows.filter(({ stored }) => !stored),
    )
    await saveChildren(writing, list.children ?? {}, rows)
  }
}

function changeOf({ table }: ChildTable, stored: Row, values: Row, path: Path): Change[] {
  const differing = Object.entries(values).filter(
    ([field, value]) => Object.hasOwn(stored, field) && !isSame(stored[field], value),
  )
  return differing.length > 0 ? [{ table, stored, values: Object.fromEntries(differing), path }] : []
}

/** Gives each row its `id`. */
async function insertRows(writing: Writing, { table }: ChildTable, rows: Parent[]): Promise<void> {
  const db = await writing.database.connection()
  const most = Math.floor(MAX_PARAMETERS / Object.keys(getTableColumns(table)).length)
  const size = writing.isCareful ? 1 : Math.min(ROWS_PER_INSERT, most)
  for (let start = 0; start < rows.length; start += size) {
    const batch = rows.slice(start, start + size)
    writing.place = { table, ...(batch[0] as Parent) }
    const inserted = await db
      .insert(table)
      .values(batch.map(({ values }) => written(table, values)))
      .returning({ id: columnOf(table, 'id') })
    for (const [index, row] of batch.entries()) row.id = inserted[index]?.id
  }
}

/** Parks the rows that move past every place in use, since a unique index on the place is checked row by row. */
async function makeRoom(db: Connection, { table, position }: ChildTable, changes: Change[], count: number) {
  if (!position) return
  const moving = changes.filter(({ values }) => position in values).map(({ stored }) => stored)
  if (moving.length < 2) return
  const places = moving.map((row) => Number(row[position]))
  const highest = places.reduce((a, b) => Math.max(a, b), count)
  const lowest = places.reduce((a, b) => Math.min(a, b))
  await db
    .update(table)
    .set({ [position]: sql`${columnOf(table, position)} + ${highest - lowest + 1}` })
    .where(conditions(table, { id: moving.map(({ id }) => id) }))
}
