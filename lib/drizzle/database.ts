import type { PgDatabase, PgQueryResultHKT } from 'drizzle-orm/pg-core'
import { currentHandle, type Database, transact } from '../storage/transaction.ts'
import { commit } from '../storage/writing/commit.ts'
import type { Awaitable } from '../support/awaitable.ts'
import { askOn } from './attempt.ts'
import { checkDialect, checkDrizzle } from './version.ts'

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
  if (typeof source !== 'function') checkDialect(source)
  async function open() {
    const connection = typeof source === 'function' ? await source() : source
    checkDialect(connection)
    return connection
  }
  return databaseOn(() => {
    opened ??= open().catch((error: unknown) => {
      opened = undefined
      throw error
    })
    return opened
  })
}

/** Asks `root` for the connection whenever no transaction is open, so it may give a new one. */
export function databaseOn(root: () => Promise<Connection>): DrizzleDatabase {
  checkDrizzle()
  const database: DrizzleDatabase = {
    connection: async () => currentHandle<Connection>(database) ?? root(),
    transaction: <Value>(work: () => Promise<Value>) =>
      transact<Connection, Value>(
        database,
        async (outer, inside) => (outer ? outer.transaction(inside) : commit(driverOf(await root()), inside)),
        work,
      ),
  }
  return database
}

const driverOf = (root: Connection) => ({
  root,
  askOn,
  begin: <Value>(work: (handle: Connection) => Promise<Value>) => root.transaction(work),
})
