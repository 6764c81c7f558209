import { sql } from 'drizzle-orm'
import * as attempt from '../storage/writing/attempt.ts'
import type { Ask } from '../storage/writing/table.ts'
import type { Connection, DrizzleDatabase } from './database.ts'

export type Query<Value = unknown> = (db: Connection) => PromiseLike<Value>

/** Runs a query whose failure must leave the open transaction usable. */
export const apart = <Value>(database: DrizzleDatabase, query: Query<Value>): Promise<Value> =>
  attempt.apart(database, async () => query(await database.connection()))

/** Tries a query, and tells whether PostgreSQL took its values. Any other error is thrown. */
export const isAccepted = (database: DrizzleDatabase, query: Query): Promise<boolean> =>
  attempt.isAccepted(database, async () => query(await database.connection()))

export function askOn(db: Connection): Ask {
  return async (expression, ...values) => {
    const text = sql<string>`(${sql(expression, ...values)})::text`
    const [row] = await db.select({ text }).from(sql`(select) as one`)
    return row?.text ?? null
  }
}
