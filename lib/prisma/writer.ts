import { fitted, kept } from '../storage/columns/values.ts'
import { StorageError } from '../storage/errors.ts'
import { stampsOf } from '../storage/memory-rows.ts'
import { omit, pick } from '../storage/relations/keys.ts'
import { complete } from '../storage/relations/load.ts'
import { childrenOf } from '../storage/relations/plan.ts'
import type { ModelSchema } from '../storage/relations/schema.ts'
import { definedValues, exactly, isUpdate, newValues, type Row } from '../storage/rows.ts'
import { sqlReader } from '../storage/sql/reader.ts'
import { type Sql, sql } from '../storage/sql/sql.ts'
import { type SaveLists, writesOf } from '../storage/writing/write.ts'
import { type Driver, fieldAt } from './driver.ts'
import { OWN, statementsOf } from './statements.ts'
import { listWriters, tableWriter } from './table-writer.ts'

/** Writes one model, with its children and its lock. */
export function writerOf(driver: Driver, model: ModelSchema) {
  const { name, key, lock, columns } = model
  const statements = statementsOf(driver, model)
  const { table, match } = statements
  const own = tableWriter(driver, model)
  const write = writesOf(driver.database, own, listWriters(driver, model.children))
  const plan = { values: {}, related: childrenOf(model) }
  const selection = Object.fromEntries(
    Object.entries(columns).map(([field, column]) => [
      field,
      { column, sql: driver.column(model, OWN, field).sql },
    ]),
  )

  /** Runs the statement that gives the model's own row, and then saves and reads its children. */
  async function finish(saveLists: SaveLists, statement: (selected: Sql) => Sql): Promise<Row> {
    const [row] = await driver.rows(selection, statement)
    if (!row) throw new StorageError('stale')
    await saveLists(row.id)
    await complete(sqlReader(driver), plan, [row])
    return row
  }

  const locking = (filter: Row) => (selected: Sql) =>
    sql`select ${selected} from ${table} where ${match(filter)} for no key update`

  return {
    async insert(given: Row) {
      const values = fitted(name, model, newValues(given), kept)
      return write(values, async (saveLists) => {
        const [created = {}] = await statements.insert([values])
        return finish(saveLists, locking(exactly(pick(created, key))))
      })
    },

    async update(stored: Row, changes: Row) {
      const given = omit(definedValues(changes), ['id'])
      const values = fitted(name, model, lock ? omit(given, [lock]) : given, kept)
      const filter = exactly(pick(stored, key))
      const isChanged = isUpdate(changes, lock)
      // A model has changed when only its child rows have, and a cache may go by its stamps.
      const set = isChanged ? { ...stampsOf(model), ...values } : {}
      if (lock && isChanged) {
        filter[lock] = [given[lock] ?? stored[lock]]
        set[lock] = sql`coalesce(${fieldAt(model, OWN, lock)}, 0) + 1`
      }
      const updating = (selected: Sql) => sql`${statements.update(filter, set)} returning ${selected}`
      const statement = statements.fieldsIn(set).length > 0 ? updating : locking(filter)
      return write(values, (saveLists) => finish(saveLists, statement))
    },

    deleteWhere: (filter: Row) => write({}, () => statements.delete(filter)),

    async insertMissing(rows: Row[]) {
      for (let start = 0; start < rows.length; start += own.batchSize)
        await write({}, () => statements.insertMissing(rows.slice(start, start + own.batchSize)))
    },
  }
}
