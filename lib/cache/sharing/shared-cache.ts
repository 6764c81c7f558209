import { settings } from '../../context/settings.ts'
import { isBuilding } from '../host.ts'

/**
 * Where instances meet: one log of expired tags, and the fragments they have drawn. Entries stay in each process,
 * which reads what is new in the log before it serves a request. No method throws.
 */
export interface SharedCache {
  /** Keeps fragments of different code apart. Without it, the id of Next's build does. */
  buildId?: string
  /** The seconds for which an entry is served at most. */
  ttl: number
  /** Resolves once the tags are in the log, or after a bounded wait. */
  expire(tags: readonly string[]): Promise<void>
  /** Gives undefined when the log cannot be read. */
  read(seen: Bookmark | undefined, keys: readonly string[]): Promise<News | undefined>
  /** `seen` is how far the log had been read when the fragment was still good. */
  write(seen: Bookmark, key: string, tags: readonly string[], fragment: Fragment): void
}

/** A place in the log. A log that starts anew has another id. */
export interface Bookmark {
  log: string
  serial: number
}

export interface News {
  end: Bookmark
  /** An expiry with no tag is of all tags. */
  expiries: { tag?: string; serial: number; ageMs: number }[]
  /** For each key, its fragment if that is still good. */
  fragments: (Fragment | undefined)[]
}

export interface Fragment {
  text: string
  lifeMs: number
}

declare module '../../context/settings.ts' {
  interface Settings {
    /** Shares expiry and static fragments among instances. `cellway/redis` makes one. */
    sharedCache?: SharedCache
  }
}

/** A build often runs where Redis cannot be reached, and has nothing to learn from it. */
export const sharedCache = (): SharedCache | undefined => (isBuilding ? undefined : settings.sharedCache)
