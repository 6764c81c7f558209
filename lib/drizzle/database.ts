import { sql } from 'drizzle-orm'
import type { PgDatabase, PgQueryResultHKT } from 'drizzle-orm/pg-core'
import { currentHandle, type Database, transact } from '../storage/transaction.ts'
import type { Awaitable } from '../support/awaitable.ts'

export type Connection = PgDatabase<PgQueryResultHKT, Record<string, unknown>>

export interface DrizzleDatabase extends Database {
  /** Drizzle itself, for queries of your own. Inside a transaction it is that transaction. */
  connection(): Promise<Connection>
}

/**
 * Joins Drizzle on PostgreSQL or PGlite to repositories and the `Transaction` macro. Given a function, it
 * connects on first use, so importing it opens nothing.
 */
export function drizzleDatabase(source: Connection | (() => Awaitable<Connection>)): DrizzleDatabase {
  let opened: Promise<Connection> | undefined
  const open = async () => (typeof source === 'function' ? source() : source)
  const root = () =>
    (opened ??= open().catch((error: unknown) => {
      opened = undefined
      throw error
    }))

  const database: DrizzleDatabase = {
    connection: async () => currentHandle<Connection>(database) ?? root(),
    transaction: <Value>(work: () => Promise<Value>) =>
      transact<Connection, Value>(
        database,
        async (outer, inside) =>
          outer
            ? outer.transaction(inside)
            : (await root()).transaction((handle) => unlessAborted(handle, inside)),
        work,
      ),
  }
  return database
}

const IN_FAILED_TRANSACTION = '25P02'

/** After a query has failed, PostgreSQL answers `commit` by rolling back, and raises no error. */
async function unlessAborted<Value>(handle: Connection, inside: (handle: Connection) => Promise<Value>) {
  const value = await inside(handle)
  await handle.execute(sql`select 1`).catch((error: Error) => {
    if ((error.cause as { code?: string } | undefined)?.code !== IN_FAILED_TRANSACTION) throw error
    throw new Error(
      'A query failed inside a transaction and its error was caught, so nothing was saved. ' +
        'Put that query in a transaction of its own, inside this one.',
    )
  })
  return value
}
