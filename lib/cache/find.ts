import type { Visit } from '../context/visit.ts'
import { after, type Awaitable } from '../support/awaitable.ts'
import { now } from './clock.ts'
import type { Entry } from './entry.ts'
import { emit } from './events.ts'
import { currentOuterCache } from './host.ts'
import type { Lookup } from './lookup.ts'
import { pull, sharedKeyOf, type Wanted } from './sharing/exchange.ts'
import { isCurrentAt } from './sharing/follow-log.ts'
import { sharedCache, type SharedCache } from './sharing/shared-cache.ts'
import { readEntries } from './store.ts'

/** The entries that this visit may be served, in the order of the lookups. */
export function findEntries(lookups: readonly Lookup[], visit: Visit): Awaitable<(Entry | undefined)[]> {
  const start = now()
  const cache = sharedCache()
  const pulling = cache && catchUp(cache, lookups, visit)
  if (pulling) currentOuterCache()?.waitFor(pulling)
  return after(pulling, () => {
    const entries = readEntries(lookups)
    emit({ type: 'read', keys: lookups.length, duration: now() - start })
    return entries
  })
}

/** A visit reads the log once. After that only a miss is worth a round trip. */
function catchUp(cache: SharedCache, lookups: readonly Lookup[], visit: Visit): Promise<void> | undefined {
  const wanted = missing(cache, lookups, visit)
  if (isCurrentAt(visit.startedAt)) return wanted.size > 0 ? pull(cache, wanted) : undefined

  return pull(cache, wanted).then(() => {
    // The log may have ended an entry that looked good, and another instance may have drawn the new one.
    const ended = missing(
      cache,
      lookups.filter(({ key }) => !wanted.has(key)),
      visit,
    )
    return ended.size > 0 ? pull(cache, ended) : undefined
  })
}

function missing(cache: SharedCache, lookups: readonly Lookup[], visit: Visit): Wanted {
  const entries = readEntries(lookups)
  const wanted: Wanted = new Map()
  lookups.forEach((lookup, index) => {
    const sharedKey = !entries[index] && sharedKeyOf(cache, lookup, visit)
    if (sharedKey) wanted.set(lookup.key, sharedKey)
  })
  return wanted
}
