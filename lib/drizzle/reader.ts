import { sql } from 'drizzle-orm'
import { alias, type PgColumn, type PgTable } from 'drizzle-orm/pg-core'
import type { Reader } from '../storage/relations/adapter.ts'
import type { ModelSchema } from '../storage/relations/schema.ts'
import type { Row } from '../storage/rows.ts'
import type { Selected, SqlDriver } from '../storage/sql/driver.ts'
import { sqlReader } from '../storage/sql/reader.ts'
import { forgiving } from '../storage/sql/spellings.ts'
import { read, readList } from './codec.ts'
import { columnOf, conditions } from './conditions.ts'
import type { DrizzleDatabase } from './database.ts'
import { fromDrizzle, subjectOf, toDrizzle } from './sql.ts'

/** The reads of a schema's repositories, through Drizzle's query builder. */
export function drizzleReader(database: DrizzleDatabase): Reader {
  const aliases = new Map<string, PgTable>()

  function tableAs(model: ModelSchema, name: string): PgTable {
    const key = `${name} ${model.id}`
    if (!aliases.has(key)) aliases.set(key, alias(model.table as PgTable, name))
    return aliases.get(key) as PgTable
  }

  const driver: SqlDriver = {
    table: (model, name) => fromDrizzle(sql`${model.table} as ${sql.identifier(name)}`),
    column: (model, name, field) => subjectOf(columnOf(tableAs(model, name), field)),
    match: (model, name, filter) => fromDrizzle(conditions(tableAs(model, name), filter) ?? sql`true`),

    async run({ selection, from, where, orderBy, limit, offset }) {
      const fields = Object.entries(selection).map(([name, selected]) => [name, toField(selected)])
      const query = (await database.connection())
        .select(Object.fromEntries(fields))
        .from(toDrizzle(from))
        .where(toDrizzle(where))
        .orderBy(...orderBy.map(toDrizzle))
        .$dynamic()
      if (limit !== undefined) query.limit(limit)
      return (await (offset ? query.offset(offset) : query)) as Row[]
    },
  }
  return forgiving(database, sqlReader(driver))
}

function toField({ sql: expression, column, list }: Selected) {
  const value = toDrizzle(expression)
  // Drizzle drops table names from a selection's top level, so each expression is one level down.
  if (!column) return sql`${value}`
  return list ? readList(column as PgColumn, value) : read(column as PgColumn, value)
}
