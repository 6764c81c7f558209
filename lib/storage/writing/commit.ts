import { isRefusedCommit, raiseDoubt } from '../doubt.ts'
import { postgresError, violation } from '../postgres-error.ts'
import type { Inside } from '../transaction.ts'
import type { Ask } from './table.ts'

const IN_FAILED_TRANSACTION = '25P02'
const CRASHED = '57P02'
const WATCH_MS = 3_600_000

interface Driver<Handle> {
  root: Handle
  begin<Value>(work: (handle: Handle) => Promise<Value>): Promise<Value>
  askOn(handle: Handle): Ask
}

/** Runs an outermost transaction. */
export async function commit<Handle, Value>(
  { root, begin, askOn }: Driver<Handle>,
  inside: Inside<Handle, Value>,
): Promise<Value> {
  let running: string | null = null
  try {
    return await begin((handle) => inside(handle, async () => void (running = await identify(askOn(handle)))))
  } catch (error) {
    if (!running) throw error
    // A deferred constraint is checked only now.
    if (isRefusedCommit(error)) throw violation(postgresError(error)) ?? error
    void watch(askOn(root), running)
    throw error
  }
}

/**
 * Gives what finds this transaction in `pg_stat_activity`. Asking is also a test: after a query has failed,
 * PostgreSQL answers `commit` by rolling back, and raises no error.
 */
function identify(ask: Ask): Promise<string | null> {
  return ask`pg_backend_pid() || ' ' || extract(epoch from now())`.catch(explainCaught)
}

/** Says why PostgreSQL takes no more queries in a transaction. Any other error is thrown as it is. */
export function explainCaught(error: unknown): never {
  if (postgresError(error).code !== IN_FAILED_TRANSACTION) throw error
  throw new Error(
    'A query failed inside a transaction and its error was caught, so nothing was saved. ' +
      'Put that query in a transaction of its own, inside this one.',
  )
}

/** A commit that got no answer may still go through, after a reader has cached the old data again. */
async function watch(ask: Ask, running: string): Promise<void> {
  const isRunning = () =>
    ask`exists (select from pg_stat_activity where pid || ' ' || extract(epoch from xact_start) = ${running})`
  const deadline = Date.now() + WATCH_MS
  for (let pause = 50; Date.now() < deadline; pause = Math.min(pause * 2, 500)) {
    await new Promise((resolve) => setTimeout(resolve, pause).unref?.())
    const isOver = await isRunning().then(
      (answer) => answer === 'false',
      (error: unknown) => postgresError(error).code === CRASHED,
    )
    if (isOver) break
  }
  await raiseDoubt()
}
