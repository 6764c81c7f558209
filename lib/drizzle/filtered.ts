import { type SQL, sql } from 'drizzle-orm'
import type { PgTable } from 'drizzle-orm/pg-core'
import { typeOf } from '../storage/columns/types.ts'
import { isRefusal } from '../storage/postgres-error.ts'
import type { Row } from '../storage/rows.ts'
import { readable } from '../storage/sql/spellings.ts'
import { apart, isAccepted } from './attempt.ts'
import { columnOf, conditions } from './conditions.ts'
import type { Connection, DrizzleDatabase } from './database.ts'

/**
 * Runs a query with a filter. Only PostgreSQL knows every spelling of a time, an address or a custom type, so if it
 * refuses the query, the values that it cannot read are found and left out.
 */
export async function filtered<Value>(
  database: DrizzleDatabase,
  table: PgTable,
  filter: Row = {},
  query: (db: Connection, where: SQL | undefined) => PromiseLike<Value>,
): Promise<Value> {
  const doubtful = Object.keys(filter).filter((field) => typeOf(columnOf(table, field)).hasSpellings)
  if (doubtful.length === 0) return query(await database.connection(), conditions(table, filter))
  try {
    return await apart(database, (db) => query(db, conditions(table, filter)))
  } catch (error) {
    if (!isRefusal(error)) throw error
  }

  const isRead = (part: Row) =>
    isAccepted(database, (db) => db.$count(table, sql`false and ${conditions(table, part)}`))
  return query(await database.connection(), conditions(table, await readable(filter, doubtful, isRead)))
}
