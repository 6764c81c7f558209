import { isRefusal } from '../postgres-error.ts'
import { type Database, inTransaction } from '../transaction.ts'

/** Runs a query whose failure must leave the open transaction usable. */
export function apart<Value>(database: Database, query: () => Promise<Value>): Promise<Value> {
  return inTransaction() ? database.transaction(query) : query()
}

/** Tries a query, and tells whether PostgreSQL took its values. Any other error is thrown. */
export function isAccepted(database: Database, query: () => Promise<unknown>): Promise<boolean> {
  return apart(database, query).then(
    () => true,
    (error: unknown) => (isRefusal(error) ? false : Promise.reject(error)),
  )
}
