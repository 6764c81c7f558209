import { shared } from '../support/shared.ts'
import type { Observer } from './run.ts'

/** How a story or a test sees what an app's code does out of its sight. Nothing is set in a running app. */
export const watcher = shared<{
  /** Gives the observer for a call of an operation. `context` is the one that its result will hold. */
  operation?: (context: object) => Observer
  /** Told where `formAction` would have redirected. */
  redirect?: (path: string) => void
}>('watcher', () => ({}))
