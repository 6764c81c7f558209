import { shared } from '../support/shared.ts'
import type { Lifetime } from './entry.ts'

/** What the cache needs from the framework around it. Importing `cellway/next` fills it in. */
export interface Host {
  /** When the current request arrived, on the clock of `now()`. */
  requestStart?: () => number | undefined
  /** Names the code that serves the current request. */
  buildId?: () => string | undefined
  /** Set while the framework renders something that it will cache itself. */
  outerCache?: () => OuterCache | undefined
  /** Called before an entry is drawn. */
  beforeFill?: () => void
  expire?: (tags: readonly string[]) => Promise<void> | void
}

export interface OuterCache {
  /** The output must go when this entry does. */
  dependOn: (lifetime: Lifetime) => void
  /** The output can be static, if the framework waits for this. */
  waitFor: (work: Promise<unknown>) => void
}

export const host = shared<Host>('host', () => ({}))

export const isBuilding = globalThis.process?.env?.NEXT_PHASE === 'phase-production-build'

export function currentOuterCache(): OuterCache | undefined {
  if (host.outerCache || !isBuilding) return host.outerCache?.()
  throw new Error(
    'Next is prerendering a cached cell, and expire() could not reach the page. ' +
      "Add `import 'cellway/next'` to the root layout.",
  )
}
