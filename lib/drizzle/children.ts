import type { PgTable } from 'drizzle-orm/pg-core'
import type { ChildList, Row } from '../storage/rows.ts'
import { selectionOf } from './codec.ts'
import { columnOf, conditions } from './conditions.ts'
import type { Connection } from './database.ts'

export interface ChildTable extends ChildList {
  table: PgTable
  children?: Children
}

export type Children = Record<string, ChildTable>

/** Puts the lists of child rows on their parents, with one query for each list. */
export async function loadChildren(db: Connection, children: Children, parents: Row[]): Promise<Row[]> {
  if (parents.length === 0) return parents
  for (const [field, list] of Object.entries(children)) {
    const lists = await selectLists(
      db,
      list,
      parents.map(({ id }) => id),
    )
    await loadChildren(db, list.children ?? {}, lists.flat())
    for (const [index, parent] of parents.entries()) parent[field] = lists[index]
  }
  return parents
}

/** The stored rows of each parent, in their order. */
export async function selectLists(db: Connection, list: ChildTable, parentIds: unknown[]): Promise<Row[][]> {
  const { table, parentKey, position } = list
  const rows: Row[] = await db
    .select(selectionOf(table))
    .from(table)
    .where(conditions(table, { [parentKey]: parentIds }))
    .orderBy(columnOf(table, position ?? 'id'), columnOf(table, 'id'))
  // As text, since an id may be a bigint in one table and a number in the other.
  const byParent = new Map(parentIds.map((id) => [String(id), [] as Row[]]))
  for (const row of rows) byParent.get(String(row[parentKey]))?.push(row)
  return parentIds.map((id) => byParent.get(String(id)) ?? [])
}
