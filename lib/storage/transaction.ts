import { reportError } from '../context/report-error.ts'
import { reportMistake } from '../context/strict.ts'
import { isControlFlow } from '../support/control-flow.ts'
import { isRefusedCommit, raiseDoubt } from './doubt.ts'
import { enter, type Frame, innermost, isOrphan, newFrame, type Work } from './frames.ts'

/** What the `Transaction` macro needs from the service `database`. */
export interface Database {
  /** Commits when `work` resolves and rolls back when it throws. Repositories used inside it take part. */
  transaction<Value>(work: () => Promise<Value>): Promise<Value>
}

/**
 * Runs `work` once the outermost transaction has committed, and never after a rollback. Outside a transaction
 * it runs now. The write stands by then, so an error in `work` is reported and not thrown.
 */
export async function afterCommit(work: Work): Promise<void> {
  if (isOrphan()) return
  const frame = innermost()
  if (frame) frame.committed.push(work)
  else await runAll([work])
}

/** Runs `work` if the current transaction, or one around it, rolls back. Outside a transaction it never runs. */
export function afterRollback(work: Work): void {
  if (isOrphan()) runAll([work]).catch(reportError)
  else innermost()?.rolledBack.push(work)
}

export const inTransaction = (): boolean => innermost() !== undefined

/** An object that is the same throughout the outermost open transaction. */
export function outermostTransaction(): object | undefined {
  let frame = innermost()
  while (frame?.parent?.open) frame = frame.parent
  return frame
}

/** The handle that `begin` gave for this database's innermost open transaction. */
export function currentHandle<Handle>(database: Database): Handle | undefined {
  return innermost(database)?.handle as Handle | undefined
}

/** Runs a transaction's work with its handle, and then `lastStep`, whose failure still rolls it back. */
export type Inside<Handle, Value> = (handle: Handle, lastStep?: () => Promise<void>) => Promise<Value>

/** The bookkeeping that databases share. `begin` opens a transaction, or a savepoint when given an outer one. */
export async function transact<Handle, Value>(
  database: Database,
  begin: (outer: Handle | undefined, inside: Inside<Handle, Value>) => Promise<Value>,
  work: () => Promise<Value>,
): Promise<Value> {
  refuseOrphanWrite()
  const outer = innermost(database)
  const frame = newFrame(database)
  const start = () =>
    begin(outer?.handle as Handle | undefined, async (handle, lastStep) => {
      frame.handle = handle
      const value = await enter(frame, work)
      await lastStep?.()
      frame.committing = !outer
      return value
    })

  // Savepoints form a stack, so siblings take turns.
  const finished = outer ? outer.children.then(start) : start()
  if (outer) outer.children = finished.catch(() => {})
  return conclude(() => frame, finished)
}

/** `database.transaction(work)`, with the bookkeeping added for a database of the app's own, which keeps none. */
export function transactOn<Value>(database: Database, work: () => Promise<Value>): Promise<Value> {
  const outside = innermost()
  // Made anew for each call, since such a database may try the work again.
  let frame: Frame | undefined
  const finished = database.transaction(async (...given: unknown[]) => {
    if (innermost() !== outside) return work()
    if (Object(given[0]) === given[0]) reportMistake(UNUSED_CLIENT)
    const value = await enter((frame = newFrame(database)), work)
    frame.committing = true
    return value
  })
  return conclude(() => frame, finished)
}

const UNUSED_CLIENT =
  '`database.transaction` handed its work a client that no repository can see, so a rollback would keep their writes. ' +
  'Make the database with ormDatabase(). If your ORM finds its transaction by itself, call work() with no argument.'

/** Runs the work that waited for the transaction's end, or hands it to the transaction around it. */
async function conclude<Value>(frameOf: () => Frame | undefined, finished: Promise<Value>): Promise<Value> {
  const value = await finished.catch(async (error: unknown) => {
    // With no answer to the commit, the data may be there. Nothing is undone, and nothing is announced.
    if (frameOf()?.committing && !isRefusedCommit(error)) await raiseDoubt()
    else await runAll(frameOf()?.rolledBack.toReversed() ?? [])
    throw error
  })
  const { parent, committed = [], rolledBack = [] } = frameOf() ?? {}
  if (parent?.open) {
    for (const each of committed) parent.committed.push(each)
    for (const each of rolledBack) parent.rolledBack.push(each)
  } else await runAll(committed)
  return value
}

export function refuseOrphanWrite(): void {
  if (!isOrphan()) return
  throw new Error(
    'This write belongs to a transaction that has rolled back. To write after a rollback, use afterRollback().',
  )
}

async function runAll(works: readonly Work[]): Promise<void> {
  const steering: unknown[] = []
  for (const work of works) {
    try {
      await work()
    } catch (error) {
      if (isControlFlow(error)) steering.push(error)
      else reportError(error)
    }
  }
  if (steering.length > 0) throw steering[0]
}
