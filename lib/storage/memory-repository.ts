import { StorageError } from './errors.ts'
import { onUndo } from './memory-database.ts'
import type { Changes, Id, Repository } from './repository.ts'
import {
  descendants,
  highestId,
  isLess,
  matches,
  type MemoryList,
  type MemoryLists,
  merge,
} from './memory-rows.ts'
import { definedValues, exactly, isSame, newValues, type Row } from './rows.ts'
import type { Database } from './transaction.ts'

type Field<Model> = keyof Model & string

/** What a database schema would say. */
export interface MemoryOptions<Model> {
  /** The model's name for people, such as "album". */
  name: string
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
 * const artists = memoryRepository<Artist>(memoryDatabase(), { name: 'artist', unique: [['name']] })
 */
export function memoryRepository<Model extends { id: Id }>(
  database: Database,
  options: MemoryOptions<Model>,
): Repository<Model> {
  const { name, lock, unique = [], references = {} } = options as MemoryOptions<Row>
  const children = (options.children ?? {}) as MemoryLists
  const rows = new Map<string, Row>(options.rows?.map((row) => [String(row.id), structuredClone(row)]))
  let lastId = highestId([...rows.values()])
  let lastChildId = highestId(descendants([...rows.values()], children))

  const copy = (row: Row | undefined) => structuredClone(row) as Model
  const select = (filter: Row = {}) =>
    [...rows.values()].filter((row) => matches(row, filter)).sort((a, b) => (isLess(a.id, b.id) ? -1 : 1))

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
    const row = structuredClone(merge(stored, values, children, () => ++lastChildId))
    for (const fields of unique) {
      const clashes = (other: Row) =>
        fields.every((field) => row[field] != null && isSame(other[field], row[field]))
      if ([...rows.values()].some((other) => other.id !== row.id && clashes(other))) {
        throw new StorageError('taken', fields)
      }
    }
    put(row.id, row)
    return copy(row)
  }

  return {
    name,
    find: async (id) => copy(rows.get(String(id))),
    findBy: async (values) => copy(select(exactly(values))[0]),
    where: async (filter) => select(filter).map(copy),
    count: async (filter) => select(filter).length,
    delete: async (model) => put(model.id, undefined),
    deleteWhere: async (filter) => select(filter).map((row) => put(row.id, undefined)).length,

    async insert(given) {
      const values = { ...options.defaults?.(), ...newValues(given) } as Row
      await checkReferences(values)
      if (values.id !== undefined && rows.has(String(values.id))) throw new StorageError('taken', ['id'])
      lastId = Math.max(lastId + 1, Number(values.id) || 0)
      return write({ id: lastId, ...(lock && { [lock]: 1 }) }, values)
    },

    async update(model, changes) {
      const { id: _id, ...values } = definedValues(changes)
      await checkReferences(values)
      const stored = rows.get(String(model.id))
      if (!stored) throw new StorageError('stale')
      if (Object.keys(values).every((field) => field === lock)) return copy(stored)
      if (lock) {
        if (stored[lock] !== (values[lock] ?? (model as Row)[lock])) throw new StorageError('stale')
        values[lock] = Number(stored[lock] ?? 0) + 1
      }
      return write(stored, { ...options.onUpdate?.(), ...values })
    },
  }
}
