import { isStorageError } from '../errors.ts'
import { isRefusal, postgresError, REASONS, violation } from '../postgres-error.ts'
import type { Row } from '../rows.ts'
import type { Database } from '../transaction.ts'
import { saveChildren, type Writing } from './save-children.ts'
import type { ListWriter, ListWriters, Place, TableWriter } from './table.ts'

/** Saves the lists in the write's values under the row of this id. */
export type SaveLists = (id: unknown) => Promise<void>

/**
 * Gives the function that runs one write of a model, all or nothing, and turns a refusal into a `StorageError`.
 * Each has a savepoint of its own, so that a refusal leaves an outer transaction usable.
 */
export function writesOf(database: Database, table: TableWriter, lists: ListWriters) {
  return async function write<Value>(
    values: Row,
    work: (saveLists: SaveLists) => Promise<Value>,
    isCareful = false,
  ): Promise<Value> {
    const own = { table, values, path: [] }
    const writing: Writing = { database, isCareful, place: own }
    async function saveLists(id: unknown) {
      await saveChildren(writing, lists, [{ id, values, path: [] }])
      writing.place = own
    }
    try {
      return await database.transaction(() => work(saveLists))
    } catch (error) {
      if (!isRefusal(error)) throw error
      if (!isCareful && writing.place !== own) return write(values, work, true)
      throw await explain(error, writing.place, lists)
    }
  }
}

async function explain(error: unknown, { table, values, path }: Place, lists: ListWriters) {
  const said = (await table.locate?.(postgresError(error))) ?? postgresError(error)
  // A deferred constraint, or a cascade, speaks up away from the row that broke it.
  const isElsewhere = isStorageError(error) || (path.length === 0 && said.table !== table.name)
  const list = (isElsewhere && listOf(said.table, lists)) || path[0]
  const fields = list && (isElsewhere || REASONS[said.code]) ? [] : await table.fieldsAtFault(said, values)
  const exact = fields.length === 1 && fields[0] ? [...path, fields[0]] : undefined
  return violation(said, list ? [String(list)] : fields, exact) ?? error
}

function listOf(name: string | undefined, lists: ListWriters): string | undefined {
  const isIn = ({ table, children }: ListWriter): boolean =>
    table.name === name || Object.values(children).some(isIn)
  return Object.entries(lists).find(([, list]) => isIn(list))?.[0]
}

/** PostgreSQL does not say which value was too long for an index. */
export function longest(values: Row, fields: string[]): string[] {
  const lengthOf = (field: string) => String(values[field]).length
  return fields.toSorted((a, b) => lengthOf(b) - lengthOf(a)).slice(0, 1)
}
