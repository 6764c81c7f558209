import { reportError } from '../context/report-error.ts'
import { shared } from '../support/shared.ts'

const doubts = shared('doubts', () => ({ count: 0, listeners: new Map<string, () => unknown>() }))

/** Calls the listener whenever a commit may have happened unseen. A later one of that name replaces it. */
export function whenInDoubt(name: string, listener: () => unknown): void {
  doubts.listeners.set(name, listener)
}

/** Says that data may have changed, although whoever wrote it was given an error. */
export async function raiseDoubt(): Promise<void> {
  doubts.count++
  for (const listener of doubts.listeners.values()) await Promise.resolve().then(listener).catch(reportError)
}

/** Gives a function that tells whether any commit has been in doubt since. */
export function watchForDoubt(): () => boolean {
  const { count } = doubts
  return () => doubts.count > count
}

/** Whether the database answered a commit by rolling back: for a deferred constraint, a trigger or a conflict. */
export function isRefusedCommit(error: unknown): boolean {
  const { code, originalCode = code, cause } = Object(error) as Record<string, unknown>
  if (/^(2[23]...|4000[0-2]|40P01|P0...)$/.test(String(originalCode))) return true
  return cause !== undefined && cause !== error && isRefusedCommit(cause)
}
