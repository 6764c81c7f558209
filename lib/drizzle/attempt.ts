import { inTransaction } from '../storage/transaction.ts'
import type { Connection, DrizzleDatabase } from './database.ts'
import { isRefusal } from './postgres-error.ts'

export type Query<Value = unknown> = (db: Connection) => PromiseLike<Value>

/** Runs a query whose failure must leave the open transaction usable. */
export function apart<Value>(database: DrizzleDatabase, query: Query<Value>): Promise<Value> {
  const run = async () => query(await database.connection())
  return inTransaction() ? database.transaction(run) : run()
}

/** Tries a query, and tells whether PostgreSQL took its values. Any other error is thrown. */
export function isAccepted(database: DrizzleDatabase, query: Query): Promise<boolean> {
  return apart(database, query).then(
    () => true,
    (error: unknown) => (isRefusal(error) ? false : Promise.reject(error)),
  )
}
