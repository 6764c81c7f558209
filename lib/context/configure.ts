import type { Context } from './context.ts'
import { settings, type Settings } from './settings.ts'
import { currentVisit } from './visit.ts'

export { settings, type Settings }

/** Sets up Cellway for the process. A later call replaces the settings it names and keeps the rest. */
export function configure(changes: Settings): void {
  Object.assign(settings, changes)
}

/** The services and the current request's values. */
export function requestContext(): Promise<Context> {
  return currentVisit().load()
}

export function reportError(error: unknown): void {
  if (settings.onError) settings.onError(error)
  else console.error(error)
}
