import { reportError } from '../context/report-error.ts'
import { isControlFlow } from '../support/control-flow.ts'
import { shared } from '../support/shared.ts'
import { ambient } from './ambient.ts'

/** What the `Transaction` macro needs from the service `database`. */
export interface Database {
  /** Commits when `work` resolves and rolls back when it throws. Repositories used inside it take part. */
  transaction<Value>(work: () => Promise<Value>): Promise<Value>
}

type Work = () => unknown

interface Frame {
  readonly database: Database
  readonly parent: Frame | undefined
  readonly committed: Work[]
  readonly rolledBack: Work[]
  handle?: unknown
  open: boolean
  /** Its work has thrown, so it has rolled back or is about to. */
  failed?: boolean
  /** Settles when the transactions begun inside this one have ended. */
  children: Promise<unknown>
}

const frames = shared('transactions', () => ambient<Frame>())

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

/** The bookkeeping that databases share. `begin` opens a transaction, or a savepoint when given an outer one. */
export async function transact<Handle, Value>(
  database: Database,
  begin: (outer: Handle | undefined, inside: (handle: Handle) => Promise<Value>) => Promise<Value>,
  work: () => Promise<Value>,
): Promise<Value> {
  refuseOrphanWrite()
  const outer = innermost(database)
  const frame = newFrame(database)
  const start = () =>
    begin(outer?.handle as Handle | undefined, (handle) => {
      frame.handle = handle
      return enter(frame, work)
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
  const finished = database.transaction(() =>
    innermost() === outside ? enter((frame = newFrame(database)), work) : work(),
  )
  return conclude(() => frame, finished)
}

function newFrame(database: Database): Frame {
  const parent = innermost()
  return { database, parent, committed: [], rolledBack: [], open: true, children: Promise.resolve() }
}

async function enter<Value>(frame: Frame, work: () => Promise<Value>): Promise<Value> {
  try {
    return await frames.run(frame, work)
  } catch (error) {
    frame.failed = true
    throw error
  } finally {
    // When one of several parallel writes fails, the others must not go on after the rollback.
    await frame.children
    frame.open = false
  }
}

/** Runs the work that waited for the transaction's end, or hands it to the transaction around it. */
async function conclude<Value>(frameOf: () => Frame | undefined, finished: Promise<Value>): Promise<Value> {
  const value = await finished.catch(async (error: unknown) => {
    await runAll(frameOf()?.rolledBack.toReversed() ?? [])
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

/** Whether this is work that a failed transaction left running, as `Promise.all` does with its other branches. */
function isOrphan(): boolean {
  let frame = frames.getStore()
  while (frame && !frame.open && !frame.failed) frame = frame.parent
  return frame?.failed === true
}

/** Work that outlives a commit, such as a timer, belongs to the next transaction out that is still open. */
function innermost(database?: Database): Frame | undefined {
  let frame = frames.getStore()
  while (frame && !(frame.open && (!database || frame.database === database))) frame = frame.parent
  return frame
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
