import { getTableColumns, sql } from 'drizzle-orm'
import type { PgTable } from 'drizzle-orm/pg-core'
import { StorageError } from '../storage/errors.ts'
import type { Repository } from '../storage/repository.ts'
import { definedValues, exactly, newValues, type Row } from '../storage/rows.ts'
import { type Children, columnValues, loadChildren, saveChildren } from './children.ts'
import { columnOf, conditions } from './conditions.ts'
import type { Connection, DrizzleDatabase } from './database.ts'
import { explainViolation } from './violations.ts'

interface Options<Table extends PgTable, Lists extends Children> {
  /** The model's name for people, such as "album". */
  name: string
  /** Its primary key is the field `id`. */
  table: Table
  /** Lists of rows that are read and written with the model. Let their foreign keys cascade on delete. */
  children?: Lists
  /** The integer field that counts updates, for optimistic locking. */
  lock?: keyof Table['$inferSelect'] & string
}

type ModelOf<Table extends PgTable, Lists> = Table['$inferSelect'] & {
  -readonly [Field in keyof Lists]: Lists[Field] extends { table: infer Child extends PgTable }
    ? ModelOf<Child, Lists[Field] extends { children: infer Inner } ? Inner : unknown>[]
    : never
}

/**
 * A repository on a Drizzle table.
 *
 * @example
 * drizzleRepository(database, {
 *   name: 'album',
 *   table: albums,
 *   children: { tracks: { table: tracks, parentKey: 'albumId', position: 'position' } },
 *   lock: 'version',
 * })
 */
export function drizzleRepository<Table extends PgTable, Lists extends Children = Record<never, never>>(
  database: DrizzleDatabase,
  options: Options<Table, Lists>,
): Repository<ModelOf<Table, NoInfer<Lists>>> {
  const { name, lock } = options
  const table: PgTable = options.table
  const children: Children = options.children ?? {}
  const id = columnOf(table, 'id')

  async function select(filter?: object, limit?: number): Promise<Row[]> {
    const db = await database.connection()
    const query = db.select().from(table).where(conditions(table, filter)).orderBy(id)
    return loadChildren(db, children, await (limit ? query.limit(limit) : query))
  }

  /** In a savepoint of its own, so that a refusal leaves an outer transaction usable. */
  async function write<Value>(work: (db: Connection) => Promise<Value>): Promise<Value> {
    try {
      return await database.transaction(async () => work(await database.connection()))
    } catch (error) {
      throw explainViolation(error, table, children)
    }
  }

  async function withChildren(db: Connection, row: Row | undefined, values: Row): Promise<Row> {
    if (!row) throw new StorageError('stale')
    await saveChildren(db, children, row.id, values)
    await loadChildren(db, children, [row])
    return row
  }

  const repository: Repository<Row> = {
    name,
    find: async (wanted) => (await select({ id: [id.dataType === 'string' ? String(wanted) : wanted] }))[0],
    findBy: async (values) => (await select(exactly(values), 1))[0],
    where: (filter) => select(filter),
    count: async (filter) => (await database.connection()).$count(table, conditions(table, filter)),
    delete: async (model) => void (await repository.deleteWhere({ id: [model.id] })),
    deleteWhere: (filter) =>
      write(async (db) => (await db.delete(table).where(conditions(table, filter)).returning({ id })).length),

    insert: (values) =>
      write(async (db) => {
        const [row] = await db.insert(table).values(newValues(values)).returning()
        return withChildren(db, row, values)
      }),

    update: (model, changes) =>
      write(async (db) => {
        const { id: _id, ...values } = definedValues(changes)
        const set = columnValues(table, values)
        const filter: Row = { id: [model.id] }
        if (lock && Object.keys(values).some((field) => field !== lock)) {
          filter[lock] = [values[lock] ?? model[lock]]
          set[lock] = sql`coalesce(${columnOf(table, lock)}, 0) + 1`
        } else if (lock) set[lock] = undefined
        else if (Object.keys(set).length === 0 && Object.keys(values).length > 0)
          Object.assign(set, stamps(table))

        const where = conditions(table, filter)
        const [row] = Object.values(set).some((value) => value !== undefined)
          ? await db.update(table).set(set).where(where).returning()
          : await db.select().from(table).where(where).for('update')
        return withChildren(db, row, values)
      }),
  }
  return repository as never
}

/** What `$onUpdate` columns get. A model has changed when only its child rows have, and a cache may go by that. */
function stamps(table: PgTable): Row {
  const columns = Object.entries(getTableColumns(table))
  return Object.fromEntries(columns.map(([field, column]) => [field, column.onUpdateFn?.()]))
}
