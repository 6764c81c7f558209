import type { ReactNode } from 'react'
import type { Awaitable } from '../support/awaitable.ts'
import { shared } from '../support/shared.ts'
import type { RequestValues, Services } from './context.ts'

export interface Settings {
  services?: Services
  /** Runs at most once for a render, and only when something reads one of its values. */
  request?: (services: Services) => Awaitable<RequestValues>
  /** Receives the errors that are kept from visitors. The default writes them to the console. */
  onError?: (error: unknown) => void
  /** The layout of cells that say `layout: true`. */
  layout?: (props: { children: ReactNode }) => Awaitable<ReactNode>
  /** Drawn in place of a cell that throws and has no `failure` view of its own. */
  failure?: (error: unknown) => ReactNode
  /** The most memory that cached cells may take. The default is 64 MiB. */
  maxCacheBytes?: number
  /** Throws for a likely mistake, such as a misspelt name, that otherwise gets one warning. See also `Checks`. */
  strict?: boolean
}

export const settings = shared<Settings>('settings', () => ({}))

/** Sets up Cellway for the process. A later call replaces the settings it names and keeps the rest. */
export function configure(changes: Settings): void {
  Object.assign(settings, changes)
}
