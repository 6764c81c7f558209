import { columnsOf } from './columns/column.ts'
import { fitted, kept } from './columns/values.ts'
import { StorageError } from './errors.ts'
import { onUndo } from './memory-database.ts'
import { isLess, matcher } from './memory-filter.ts'
import {
  checkUnique,
  descendants,
  highestId,
  type MemoryList,
  type MemoryTable,
  merge,
  newRow,
  stampsOf,
} from './memory-rows.ts'
import type { Changes, Id, Repository } from './repository.ts'
import { definedValues, exactly, isUpdate, newValues, type Row } from './rows.ts'
import type { Database } from './transaction.ts'

type Field<Model> = keyof Model & string

/** What a database schema would say. */
export interface MemoryOptions<Model> {
  /** The model's name for people, such as "album". */
  name: string
  /** The Drizzle table. With it, the fields, their types, `notNull`, `unique` and defaults are the database's. */
  table?: object
  /** What is stored at the start. */
  rows?: readonly Model[]
  /** The values of fields that an insert leaves out. */
  defaults?: () => Changes<Model>
  /** Values that every update also writes, such as `updatedAt`. */
  onUpdate?: () => Changes<Model>
  /** Sets of fields whose values may occur once. */
  unique?: readonly (readonly Field<Model>[])[]
  /** Fields that hold the id of another model. */
  references?: { [Key in Field<Model>]?: { find(id: Id): Promise<unknown> } }
  children?: { [Key in Field<Model>]?: MemoryList }
  /** The field that counts updates, for optimistic locking. */
  lock?: Field<Model>
}

/**
 * A repository for tests and stories. It refuses what a database would, and runs in a browser.
 *
 * @example
 * const artists = memoryRepository<Artist>(memoryDatabase(), { name: 'artist', table: artistsTable })
 */
export function memoryRepository<Model extends { id: Id }>(
  database: Database,
  options: MemoryOptions<Model>,
): Repository<Model> {
  const { name, lock, table, references = {} } = options as MemoryOptions<Row>
  const layout = options as MemoryTable
  const columns = table && columnsOf(table)
  const rows = new Map<string, Row>(options.rows?.map((row) => [String(row.id), structuredClone(row)]))
  let lastId = highestId([...rows.values()])
  let lastChildId = highestId(descendants([...rows.values()], layout.children))

  const copy = (row: Row | undefined) => structuredClone(row) as Model
  const select = (filter: Row = {}) =>
    [...rows.values()].filter(matcher(name, filter, columns)).sort((a, b) => (isLess(a.id, b.id) ? -1 : 1))

  function put(id: unknown, row: Row | undefined) {
    const set = (value?: Row) => (value ? rows.set(String(id), value) : rows.delete(String(id)))
    const before = rows.get(String(id))
    onUndo(database, () => set(before))
    set(row)
  }

  async function checkReferences(values: Row) {
    for (const [field, target] of Object.entries(references)) {
      const id = values[field] as Id | null | undefined
      if (id != null && !(await target?.find(id))) throw new StorageError('missing', [field])
    }
  }

  function write(stored: Row, values: Row): Model {
    const row = structuredClone(merge(stored, values, layout, () => ++lastChildId))
    checkUnique(
      layout,
      [row],
      [...rows.values()].filter((other) => other.id !== row.id),
    )
    put(row.id, row)
    return copy(row)
  }

  return {
    name,
    find: async (id) => copy(rows.get(String(id)) ?? (columns && select({ id: [id] })[0])),
    findBy: async (values) => copy(select(exactly(values))[0]),
    where: async (filter) => select(filter).map(copy),
    count: async (filter) => select(filter).length,
    delete: async (model) => put(model.id, undefined),
    deleteWhere: async (filter) => select(filter).map((row) => put(row.id, undefined)).length,

    async insert(given) {
      const values = fitted(name, layout, { ...options.defaults?.(), ...newValues(given) }, kept)
      await checkReferences(values)
      if (values.id !== undefined && rows.has(String(values.id))) throw new StorageError('taken', ['id'])
      lastId = Math.max(lastId + 1, Number(values.id) || 0)
      return write({ ...(lock && { [lock]: 1 }), ...newRow(layout, lastId) }, values)
    },

    async update(model, changes) {
      const { id: _id, ...given } = definedValues(changes)
      const values = fitted(name, layout, given, kept)
      await checkReferences(values)
      const stored = rows.get(String(model.id))
      if (!stored) throw new StorageError('stale')
      if (!isUpdate(changes, lock)) return copy(stored)
      if (lock) {
        if ((stored[lock] ?? null) !== (values[lock] ?? (model as Row)[lock] ?? null))
          throw new StorageError('stale')
        values[lock] = Number(stored[lock] ?? 0) + 1
      }
      return write(stored, { ...stampsOf(layout), ...options.onUpdate?.(), ...values })
    },
  }
}
