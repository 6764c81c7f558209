import { shared } from '../support/shared.ts'
import { ambient } from './ambient.ts'

export type Work = () => unknown

/** One transaction or savepoint, and the work that waits for its end. */
export interface Frame {
  readonly database: object
  readonly parent: Frame | undefined
  readonly committed: Work[]
  readonly rolledBack: Work[]
  handle?: unknown
  open: boolean
  /** Its work has thrown, so it has rolled back or is about to. */
  failed?: boolean
  /** Its work is done, and the database has been asked to commit. */
  committing?: boolean
  /** Settles when the transactions begun inside this one have ended. */
  children: Promise<unknown>
}

const frames = shared('transactions', () => ambient<Frame>())

export function newFrame(database: object): Frame {
  const parent = innermost()
  return { database, parent, committed: [], rolledBack: [], open: true, children: Promise.resolve() }
}

export async function enter<Value>(frame: Frame, work: () => Promise<Value>): Promise<Value> {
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

/** Whether this is work that a failed transaction left running, as `Promise.all` does with its other branches. */
export function isOrphan(): boolean {
  let frame = frames.getStore()
  while (frame && !frame.open && !frame.failed) frame = frame.parent
  return frame?.failed === true
}

/** Work that outlives a commit, such as a timer, belongs to the next transaction out that is still open. */
export function innermost(database?: object): Frame | undefined {
  let frame = frames.getStore()
  while (frame && !(frame.open && (!database || frame.database === database))) frame = frame.parent
  return frame
}
