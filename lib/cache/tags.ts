import { LRUCache } from 'lru-cache'
import { shared } from '../support/shared.ts'
import { now } from './clock.ts'
import type { Entry } from './entry.ts'

const MOST_TAGS = 100_000

// Expiry only notes the time, so it costs the same for any number of entries. Reading compares.
const log = shared('tags', () => {
  const state = {
    latest: -Infinity,
    /** A forgotten tag could be any tag, so whatever is older than it counts as expired. */
    forgotten: -Infinity,
    times: new LRUCache<string, number>({
      max: MOST_TAGS,
      dispose: (time, _tag, reason) => {
        if (reason === 'evict') state.forgotten = time
      },
    }),
  }
  return state
})

export function noteExpiry(tags: readonly string[]): void {
  log.latest = now()
  for (const tag of tags) log.times.set(tag, log.latest)
}

export const hasExpiredAnySince = (time: number): boolean => log.latest >= time

/** Whether one of the entry's tags expired after its request began, which includes while it was being drawn. */
export function isExpired({ tags, startedAt }: Entry): boolean {
  if (!hasExpiredAnySince(startedAt)) return false
  return tags.some((tag) => (log.times.peek(tag) ?? log.forgotten) >= startedAt)
}
