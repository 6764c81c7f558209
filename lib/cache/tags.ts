import { LRUCache } from 'lru-cache'
import { shared } from '../support/shared.ts'
import { now } from './clock.ts'
import type { Entry } from './entry.ts'

export const MAX_TAGS = 100_000

// Expiry only notes the time, so it costs the same for any number of entries. Reading compares.
const log = shared('tags', () => ({
  latest: -Infinity,
  /** When every tag last expired. */
  all: -Infinity,
  times: new LRUCache<string, number>({
    max: MAX_TAGS,
    // A forgotten tag could be any tag.
    dispose: (time, _tag, reason) => reason === 'evict' && noteExpiryOfAll(time),
  }),
}))

/** Stands for all tags. */
export const EVERY_TAG = '\0all'

export function noteExpiry(tags: readonly string[], time = now()): void {
  if (tags.includes(EVERY_TAG)) return noteExpiryOfAll(time)
  log.latest = Math.max(log.latest, time)
  for (const tag of tags) log.times.set(tag, Math.max(time, log.times.peek(tag) ?? time))
}

export function noteExpiryOfAll(time = now()): void {
  log.latest = Math.max(log.latest, time)
  log.all = Math.max(log.all, time)
}

export const hasExpiredAnySince = (time: number): boolean => log.latest >= time

/** Whether one of the entry's tags expired after its request began, which includes while it was being drawn. */
export function isExpired({ tags, startedAt }: Entry): boolean {
  if (!hasExpiredAnySince(startedAt)) return false
  return tags.some((tag) => Math.max(log.times.peek(tag) ?? -Infinity, log.all) >= startedAt)
}
