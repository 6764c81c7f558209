import { isSQLWrapper, sql } from 'drizzle-orm'
import type { PgTable } from 'drizzle-orm/pg-core'
import { type Column, Unfit } from '../storage/columns/column.ts'
import { typeOf } from '../storage/columns/types.ts'
import { fitted } from '../storage/columns/values.ts'
import { StorageError } from '../storage/errors.ts'
import type { Repository } from '../storage/repository.ts'
import { definedValues, exactly, isUpdate, newValues, type Row } from '../storage/rows.ts'
import { writesOf } from '../storage/writing/write.ts'
import { type Children, loadChildren } from './children.ts'
import { selectionOf, stamps, written } from './codec.ts'
import { columnOf, conditions } from './conditions.ts'
import type { Connection, DrizzleDatabase } from './database.ts'
import { filtered } from './filtered.ts'
import { listWriters, tableWriter } from './table-writer.ts'
import { checkDialect } from './version.ts'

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
  checkDialect(options.table)
  return tableRepository(database, { ...options, key: ['id'] }) as never
}

/** The same for a table with any primary key. */
export function tableRepository(
  database: DrizzleDatabase,
  options: Options<PgTable, Children> & { key: string[] },
): Repository<Row> {
  const { name, lock, table, key, children = {} } = options
  const keyColumns = key.map((field) => columnOf(table, field))
  const byKey = (model: Row) => exactly(Object.fromEntries(key.map((field) => [field, model[field]])))
  const selection = selectionOf(table)

  async function select(filter?: Row, limit?: number): Promise<Row[]> {
    const rows = await filtered(database, table, filter, (db, where) => {
      const query = db
        .select(selection)
        .from(table)
        .where(where)
        .orderBy(...keyColumns)
      return limit ? query.limit(limit) : query
    })
    return loadChildren(await database.connection(), children, rows)
  }

  const write = writesOf(database, tableWriter(database, table), listWriters(database, children))
  const save = (values: Row, query: (db: Connection) => PromiseLike<Row[]>) =>
    write(values, async (saveLists) => {
      const db = await database.connection()
      const [row] = await query(db)
      if (!row) throw new StorageError('stale')
      await saveLists(row.id)
      await loadChildren(db, children, [row])
      return row
    })

  const repository: Repository<Row> = {
    name,
    find: async (wanted) => (await select({ id: [wanted] }))[0],
    findBy: async (values) => (await select(exactly(values), 1))[0],
    where: (filter) => select(filter),
    count: (filter) => filtered(database, table, filter, (db, where) => db.$count(table, where)),
    delete: async (model) => void (await repository.deleteWhere(byKey(model))),
    deleteWhere: (filter) =>
      write({}, async () => {
        const gone = await filtered(database, table, filter, (db, where) =>
          db
            .delete(table)
            .where(where)
            .returning({ gone: sql`1` }),
        )
        return gone.length
      }),

    async insert(given) {
      const values = fitted(name, options, newValues(given), fit)
      return save(values, (db) => db.insert(table).values(written(table, values)).returning(selection))
    },

    async update(model, changes) {
      const { id: _id, ...given } = definedValues(changes)
      const isChanged = isUpdate(changes, lock)
      const values = fitted(name, options, lock ? { ...given, [lock]: undefined } : given, fit)
      const filter = byKey(model)
      // A model has changed when only its child rows have, and a cache may go by its stamps.
      const set = isChanged ? written(table, { ...stamps(table), ...values }) : {}
      if (lock && isChanged) {
        filter[lock] = [given[lock] ?? model[lock]]
        set[lock] = sql`coalesce(${columnOf(table, lock)}, 0) + 1`
      }
      const where = conditions(table, filter)
      // The lock of an update. A stronger one would hold up every row that is about to refer to this one.
      return save(values, (db) =>
        Object.keys(set).length > 0
          ? db.update(table).set(set).where(where).returning(selection)
          : db.select(selection).from(table).where(where).for('no key update'),
      )
    },
  }
  return repository
}

/** PostgreSQL does the rounding, and decides on spellings. SQL, such as `count + 1`, is left to it altogether. */
function fit(column: Column, value: unknown): unknown {
  if (isSQLWrapper(value)) return value
  const { accept, keep, hasSpellings } = typeOf(column)
  const accepted = accept(value, column)
  const stored = accepted instanceof Unfit || hasSpellings ? accepted : keep?.(accepted, column)
  return stored instanceof Unfit ? stored : accepted
}
