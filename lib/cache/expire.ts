import { whenInDoubt } from '../storage/doubt.ts'
import { afterCommit, outermostTransaction } from '../storage/transaction.ts'
import { emit } from './events.ts'
import { host } from './host.ts'
import { sharedCache } from './sharing/shared-cache.ts'
import { EVERY_TAG, noteExpiry } from './tags.ts'

/**
 * Ends every cached cell that has one of these tags, the cells around it, and the prerendered pages that show it.
 * Inside a `Transaction` it waits for the commit, since until then a reader would cache the old data again.
 *
 * @example
 * await expire(`album:${album.id}`, `artist:${album.artistId}`)
 */
export function expire(...tags: string[]): Promise<void> {
  const unsent = unsentTags()
  for (const tag of tags) unsent.add(tag)

  return afterCommit(() => {
    noteExpiry(tags)
    emit({ type: 'expire', tags })
    const sent = sharedCache()?.expire([...unsent])
    unsent.clear()
    return Promise.all([sent, host.expire?.(tags)])
  })
}

// The operation throws before it names its tags, so any of them may be outdated.
whenInDoubt('cache', () => {
  noteExpiry([EVERY_TAG])
  return Promise.all([sharedCache()?.expire([EVERY_TAG]), host.expire?.([EVERY_TAG])])
})

/** For tags that the framework is expiring by itself. */
export async function expireCells(tags: readonly string[]): Promise<void> {
  noteExpiry(tags)
  emit({ type: 'expire', tags })
  await sharedCache()?.expire(tags)
}

const unsentIn = new WeakMap<object, Set<string>>()

/** A transaction's tags go to the other instances together, so that a large import waits for them once. */
function unsentTags(): Set<string> {
  const transaction = outermostTransaction()
  const unsent = (transaction && unsentIn.get(transaction)) ?? new Set()
  if (transaction) unsentIn.set(transaction, unsent)
  return unsent
}
