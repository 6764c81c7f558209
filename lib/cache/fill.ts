import type { ReactNode } from 'react'
import { isolate } from '../context/isolate.ts'
import type { Visit } from '../context/visit.ts'
import { after, type Awaitable } from '../support/awaitable.ts'
import { mapTree } from '../tree/elements.ts'
import { resolve } from '../tree/resolve.ts'
import type { Scope } from '../tree/scope.ts'
import { now } from './clock.ts'
import { contentOf } from './content.ts'
import { runFill } from './current-fill.ts'
import { inherit, type Entry, type Fill } from './entry.ts'
import { emit } from './events.ts'
import { explainRequestAccess, guardedContext } from './guard.ts'
import { ContentWasRead, HoleWatch } from './hole-watch.ts'
import { host } from './host.ts'
import { startPainting } from './html/paint.ts'
import { withVary, type Lookup } from './lookup.ts'
import { setting } from './options.ts'
import { push } from './sharing/exchange.ts'
import { sharedCache } from './sharing/shared-cache.ts'
import { writeEntry } from './store.ts'

/** Loads the cell's data and gives its unresolved output. */
export type Source = (lookup: Lookup, scope: Scope) => Awaitable<{ data: unknown; node: ReactNode }>

/** Draws an entry, cut off from the request, and stores it. A render that fails stores nothing. */
export function fillEntry(
  lookup: Lookup,
  source: Source,
  outer: Scope,
  awaitsRequest: () => void,
): Promise<Entry> {
  const { visit } = outer
  const { cell, key, declared } = lookup
  const cache = sharedCache()
  const fill: Fill = {
    cell,
    key,
    parent: outer.fill,
    context: guardedContext(visit, cell, declared),
    tags: new Set(),
    vary: new Set(declared),
    freshUntil: Infinity,
    // An instance that dies between a commit and its expiry tells nobody, so a shared entry must end by itself.
    usableUntil: cache ? now() + cache.ttl * 1000 : Infinity,
    idCount: 0,
    holes: lookup.contents.length > 0 ? new HoleWatch() : undefined,
    awaitsRequest,
  }
  host.beforeFill?.()

  return isolate(async () => {
    const start = now()
    const entry = await runFill(fill, () => drawEntry(lookup, source, visit, fill))

    // Only now is it known what the children vary by, so the key may be longer than the one that missed.
    for (const name of entry.vary) if (!declared.includes(name)) lookup.learned.add(name)
    const whole = covers(lookup, entry) ? lookup : withVary(lookup, await visit.load())
    if (writeEntry(whole.key, entry) && cache) push(cache, whole, visit, entry)
    emit({ type: 'miss', cell, view: lookup.view, duration: now() - start })
    return entry
  })
}

async function drawEntry(lookup: Lookup, source: Source, visit: Visit, fill: Fill): Promise<Entry> {
  const { cell, key, holes } = fill
  const scope = { visit, fill, streams: false }
  let tree: ReactNode
  try {
    const { data, node } = await source(
      { ...lookup, props: holes?.forViews(lookup.props) ?? lookup.props },
      scope,
    )
    addOwnLifetime(fill, lookup, data)
    tree = await resolve(node, scope)
  } catch (error) {
    if (!holes?.wasRead) throw explainRequestAccess(error, cell)
  }
  if (holes?.wasRead) throw new ContentWasRead(key)

  const { freshUntil, usableUntil } = fill
  const lifetime = { tags: [...fill.tags], vary: [...fill.vary], freshUntil, usableUntil }
  const entry = { ...contentOf(tree, cell, fill.idPrefix), ...lifetime, startedAt: visit.startedAt }
  endOnRejection(entry)
  return after(startPainting(), () => entry)
}

/** Whether the lookup's key holds every request value that the entry depends on. */
export const covers = (lookup: Lookup, entry: Entry): boolean =>
  entry.vary.every((name) => lookup.varied.includes(name))

/** A client component may be given a promise, and a failed one must not be served again. */
function endOnRejection(entry: Entry): void {
  mapTree(entry.sheet.parts, (leaf) => {
    if (leaf instanceof Promise) leaf.catch(() => (entry.usableUntil = -Infinity))
    return leaf
  })
}

function addOwnLifetime(fill: Fill, { cell, options, props }: Lookup, data: unknown): void {
  const seconds = (name: 'ttl' | 'staleWhileRevalidate', fallback: number) => {
    const value = setting(options[name], props, fill.context, data) ?? fallback
    if (value >= 0) return value
    throw new RangeError(
      `Cell "${cell}" has a cache.${name} of ${value}. Give a number of seconds, zero or more.`,
    )
  }
  const freshUntil = now() + seconds('ttl', Infinity) * 1000
  const usableUntil = freshUntil + seconds('staleWhileRevalidate', 0) * 1000
  inherit(fill, {
    tags: setting(options.tags, props, fill.context, data) ?? [],
    vary: [],
    freshUntil,
    usableUntil,
  })
}
