import { type SQL, sql } from 'drizzle-orm'
import { isRefusedCommit, raiseDoubt } from '../storage/doubt.ts'
import type { Inside } from '../storage/transaction.ts'
import type { Connection } from './database.ts'
import { postgresError } from './postgres-error.ts'
import { violation } from './violations.ts'

const IN_FAILED_TRANSACTION = '25P02'
const CRASHED = '57P02'
const WATCH_MS = 3_600_000

/** Runs an outermost transaction. */
export async function commit<Value>(root: Connection, inside: Inside<Connection, Value>): Promise<Value> {
  let running: SQL | undefined
  try {
    return await root.transaction((handle) =>
      inside(handle, async () => void (running = await identify(handle))),
    )
  } catch (error) {
    if (!running) throw error
    // A deferred constraint is checked only now.
    if (isRefusedCommit(error)) throw violation(postgresError(error)) ?? error
    void watch(root, running)
    throw error
  }
}

/**
 * Gives the condition that finds this transaction in `pg_stat_activity`. Asking is also a test: after a query has
 * failed, PostgreSQL answers `commit` by rolling back, and raises no error.
 */
async function identify(handle: Connection): Promise<SQL> {
  const [own] = await handle
    .select({ process: sql`pg_backend_pid()`, start: sql`now()::text` })
    .from(sql`(select) as one`)
    .catch((error: unknown) => {
      if (postgresError(error).code !== IN_FAILED_TRANSACTION) throw error
      throw new Error(
        'A query failed inside a transaction and its error was caught, so nothing was saved. ' +
          'Put that query in a transaction of its own, inside this one.',
      )
    })
  return sql`pid = ${own?.process} and xact_start = ${own?.start}::text::timestamptz`
}

/** A commit that got no answer may still go through, after a reader has cached the old data again. */
async function watch(root: Connection, running: SQL): Promise<void> {
  const deadline = Date.now() + WATCH_MS
  for (let pause = 50; Date.now() < deadline; pause = Math.min(pause * 2, 500)) {
    await new Promise((resolve) => setTimeout(resolve, pause).unref?.())
    const isOver = await root.$count(sql`pg_stat_activity`, running).then(
      (count) => count === 0,
      (error: unknown) => postgresError(error).code === CRASHED,
    )
    if (isOver) break
  }
  await raiseDoubt()
}
