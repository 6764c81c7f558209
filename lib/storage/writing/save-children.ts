import type { Path } from '../columns/values.ts'
import { isSame, pairRows, type Row } from '../rows.ts'
import type { Database } from '../transaction.ts'
import type { Change, ListWriter, ListWriters, Place, TableWriter } from './table.ts'
import { untangle } from './untangle.ts'

/** One try at a write. */
export interface Writing {
  database: Database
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

/**
 * Makes each stored list equal the one in its parent's `values`, writing only the rows that differ. A table's
 * deletes come first and its inserts last, for all parents together, so that a unique value can move between them.
 */
export async function saveChildren(writing: Writing, children: ListWriters, all: Parent[]): Promise<void> {
  for (const [field, list] of Object.entries(children)) {
    const { table } = list
    const parents = all.filter(({ values }) => values[field] !== undefined)
    if (!parents[0]) continue
    writing.place = { table, values: {}, path: [...parents[0].path, field] }
    const before = await table.selectLists(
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

    if (removed.length > 0) await table.delete(removed)
    const changes = rows.flatMap(({ stored, values, path }) =>
      stored ? changeOf(table, stored, values, path) : [],
    )
    if (writing.isCareful) await untangle(writing, changes)
    else {
      await makeRoom(list, changes, rows.length)
      for (const { stored, values } of changes) await table.update(stored.id, values)
    }
    await insertRows(
      writing,
      table,
      rows.filter(({ stored }) => !stored),
    )
    await saveChildren(writing, list.children, rows)
  }
}

function changeOf(table: TableWriter, stored: Row, values: Row, path: Path): Change[] {
  const differing = Object.entries(values).filter(
    ([field, value]) => Object.hasOwn(stored, field) && !isSame(stored[field], value),
  )
  return differing.length > 0 ? [{ table, stored, values: Object.fromEntries(differing), path }] : []
}

/** Gives each row its `id`. */
async function insertRows(writing: Writing, table: TableWriter, rows: Parent[]): Promise<void> {
  const size = writing.isCareful ? 1 : table.batchSize
  for (let start = 0; start < rows.length; start += size) {
    const batch = rows.slice(start, start + size)
    writing.place = { table, ...(batch[0] as Parent) }
    const ids = await table.insert(batch.map(({ values }) => values))
    for (const [index, row] of batch.entries()) row.id = ids[index]
  }
}

/** Parks the rows that move past every place in use, since a unique index on the place is checked row by row. */
async function makeRoom({ table, position }: ListWriter, changes: Change[], count: number) {
  if (!position) return
  const moving = changes.filter(({ values }) => position in values).map(({ stored }) => stored)
  if (moving.length < 2) return
  const places = moving.map((row) => Number(row[position]))
  const highest = places.reduce((a, b) => Math.max(a, b), count)
  const lowest = places.reduce((a, b) => Math.min(a, b))
  const ids = moving.map(({ id }) => id)
  await table.shift(ids, position, highest - lowest + 1)
}

// PGlite's limit, and half of PostgreSQL's.
const MAX_PARAMETERS = 32_767

export const batchSizeFor = (columns: object): number =>
  Math.min(500, Math.floor(MAX_PARAMETERS / Object.keys(columns).length))
