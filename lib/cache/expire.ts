import { afterCommit } from '../storage/transaction.ts'
import { emit } from './events.ts'
import { host } from './host.ts'
import { noteExpiry } from './tags.ts'

/**
 * Ends every cached cell that has one of these tags, the cells around it, and the prerendered pages that show it.
 * Inside a `Transaction` it waits for the commit, since until then a reader would cache the old data again.
 *
 * @example
 * await expire(`album:${album.id}`, `artist:${album.artistId}`)
 */
export function expire(...tags: string[]): Promise<void> {
  return afterCommit(() => {
    noteExpiry(tags)
    emit({ type: 'expire', tags })
    return host.expire?.(tags)
  })
}
