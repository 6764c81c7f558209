import type { Awaitable } from '../support/awaitable.ts'
import { shared } from '../support/shared.ts'
import type { Context, RequestValues, Services } from './context.ts'

export interface Settings {
  services?: Services
  /** Runs at most once for a render, and only when something reads one of its values. */
  request?: (services: Services) => Awaitable<RequestValues>
  /** Receives the errors that are kept from visitors. The default writes them to the console. */
  onError?: (error: unknown) => void
}

export const settings = shared<Settings>('settings', () => ({}))

/** Sets up Cellway for the process. A later call replaces the settings it names and keeps the rest. */
export function configure(changes: Settings): void {
  Object.assign(settings, changes)
}

/** The services and the current request's values. */
export async function requestContext(): Promise<Context> {
  const services = settings.services as Services
  return { ...services, ...(await settings.request?.(services)) } as Context
}

export function reportError(error: unknown): void {
  if (settings.onError) settings.onError(error)
  else console.error(error)
}
