import { isolate } from '../../context/isolate.ts'
import type { Visit } from '../../context/visit.ts'
import { pendingWork } from '../../support/pending-work.ts'
import { shared } from '../../support/shared.ts'
import { now } from '../clock.ts'
import type { Entry } from '../entry.ts'
import { emit } from '../events.ts'
import { startPainting } from '../html/paint.ts'
import { isLocalKey } from '../key.ts'
import type { Lookup } from '../lookup.ts'
import { writeEntry } from '../store.ts'
import { EVERY_TAG } from '../tags.ts'
import { bookmark, followLog } from './follow-log.ts'
import { fromFragment, toFragment } from './fragments.ts'
import { sharedCache, type SharedCache } from './shared-cache.ts'

/** The keys that this process wants a fragment for, each with its key in the shared cache. */
export type Wanted = Map<string, string>

const batches = shared('exchanges', () => new WeakMap<SharedCache, { wanted: Wanted; done: Promise<void> }>())

/** Reads the log and the wanted fragments into this process. Cells that ask together share one round trip. */
export function pull(cache: SharedCache, wanted: Wanted): Promise<void> {
  const open = batches.get(cache)
  if (open) {
    for (const [key, sharedKey] of wanted) open.wanted.set(key, sharedKey)
    return open.done
  }
  // Outside the request, which a connection would otherwise keep alive.
  const done = isolate(async () => {
    await pendingWork()
    batches.delete(cache)
    await read(cache, wanted)
  })
  batches.set(cache, { wanted, done })
  return done
}

/** For a request that has waited on another instance's write, and so must see more than what came before it. */
export async function learnOfExpiries(): Promise<void> {
  const cache = sharedCache()
  if (cache) await pull(cache, new Map())
}

async function read(cache: SharedCache, wanted: Wanted): Promise<void> {
  const askedAt = now()
  const news = await cache.read(bookmark(), [...wanted.values()])
  followLog(news, askedAt)
  const fragments = news?.fragments ?? []
  const found = fragments.filter(Boolean).length
  emit({ type: 'sync', reached: news !== undefined, keys: wanted.size, found, duration: now() - askedAt })
  if (found === 0) return

  await startPainting()
  for (const [index, key] of [...wanted.keys()].entries()) {
    const fragment = fragments[index]
    const entry = fragment && fromFragment(fragment, askedAt)
    if (entry) writeEntry(key, entry)
  }
}

/** Offers the other instances an entry that has not expired as far as this process has read the log. */
export function push(cache: SharedCache, lookup: Lookup, visit: Visit, entry: Entry): void {
  const seen = bookmark()
  const key = sharedKeyOf(cache, lookup, visit)
  const fragment = seen && key && toFragment(entry, lookup.cell)
  if (fragment) cache.write(seen, key, entry.tags.length > 0 ? [...entry.tags, EVERY_TAG] : [], fragment)
}

/** A key starts with a number that only this process gave the cell, so the build and the cell's code replace it. */
export function sharedKeyOf(cache: SharedCache, lookup: Lookup, visit: Visit): string | undefined {
  // In development the code changes under one id.
  const buildId = process.env.NODE_ENV === 'development' ? undefined : (cache.buildId ?? visit.buildId)
  if (buildId === undefined || lookup.contents.length > 0 || isLocalKey(lookup.key)) return undefined
  return `${buildId}/${lookup.signature}${lookup.key.slice(lookup.key.indexOf('/'))}`
}
