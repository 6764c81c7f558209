import type { ModelSchema } from '../storage/relations/schema.ts'
import type { Row } from '../storage/rows.ts'
import { join, Sql, sql } from '../storage/sql/sql.ts'
import type { Delegate } from './client.ts'
import { parameter, toInput } from './codec.ts'
import { columnIn, type Driver, quoted, tableIn } from './driver.ts'

/** The name of the table in each statement. */
export const OWN = 'own'

/** The writes of one table. Prisma makes the inserts, since it also makes defaults such as `cuid()`. */
export function statementsOf(driver: Driver, model: ModelSchema) {
  const { columns } = tableIn(model)
  const table = driver.table(model, OWN)
  const match = (filter: Row) => driver.match(model, OWN, filter)
  const fieldsIn = (values: Row) => Object.keys(columns).filter((field) => values[field] !== undefined)
  const delegate = () =>
    (driver.database.connection() as unknown as Partial<Record<string, Delegate>>)[model.id]

  /** Prisma would throw an error that names no field in any way that a program could read. */
  function checkBlanks(values: Row, isNew: boolean): void {
    for (const [field, { name, notNull, hasDefault }] of Object.entries(columns)) {
      if (notNull && (values[field] === null || (isNew && values[field] === undefined && !hasDefault)))
        throw Object.assign(new Error(`"${name}" of "${tableIn(model).name}" needs a value.`), {
          code: '23502',
        })
    }
  }

  function toData(values: Row): Row {
    checkBlanks(values, true)
    return Object.fromEntries(
      fieldsIn(values).map((field) => [field, toInput(columnIn(model, field), values[field])]),
    )
  }

  const valueOf = (field: string, value: unknown): Sql =>
    value instanceof Sql ? value : parameter(columnIn(model, field), value)

  return {
    table,
    match,
    fieldsIn,
    valueOf,

    /** Gives the keys of the new rows, in their order. */
    async insert(rows: Row[]): Promise<Row[]> {
      const select = Object.fromEntries(model.key.map((field) => [field, true]))
      const write = delegate()?.createManyAndReturn
      if (!write)
        throw new Error(
          `The Prisma client cannot create a "${model.id}". If it is no view, run prisma generate.`,
        )
      return write({ data: rows.map(toData), select })
    },

    async insertMissing(rows: Row[]): Promise<unknown> {
      const own = delegate()
      if (own) return own.createMany({ data: rows.map(toData), skipDuplicates: true })
      // The join table of an implicit many-to-many is no model.
      const pairs = rows.map(({ A, B }) => sql`(${valueOf('A', A)}, ${valueOf('B', B)})`)
      return driver.execute(
        sql`insert into ${table} ("A", "B") values ${join(pairs, ', ')} on conflict do nothing`,
      )
    },

    update(filter: Row, values: Row): Sql {
      checkBlanks(values, false)
      const assignments = fieldsIn(values).map(
        (field) => sql`${quoted(columnIn(model, field).name)} = ${valueOf(field, values[field])}`,
      )
      return sql`update ${table} set ${join(assignments, ', ')} where ${match(filter)}`
    },

    delete: (filter: Row) => driver.execute(sql`delete from ${table} where ${match(filter)}`),
  }
}
