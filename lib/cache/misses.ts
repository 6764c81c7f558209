import { shared } from '../support/shared.ts'
import type { Scope } from '../tree/scope.ts'
import { now } from './clock.ts'
import type { Entry } from './entry.ts'
import { covers, fillEntry, type Source } from './fill.ts'
import type { OuterCache } from './host.ts'
import { withVary, type Lookup } from './lookup.ts'
import { readEntries } from './store.ts'
import { hasExpiredAnySince, isExpired } from './tags.ts'

/** A fill older than this may hang for good, so later requests start their own. */
const PATIENCE_MS = 10_000

/** Under constant writes every shared fill may be outdated, so a request waits for only so many. */
const MAX_JOINS = 2

interface Running {
  entry: Promise<Entry>
  startedAt: number
  requestStartedAt: number
  /** Resolves when the fill starts to wait for the request's values. */
  needsRequest: Promise<void>
}

const running = shared('fills', () => new Map<string, Running>())

/** Gets the entry for a key that missed. Concurrent misses share one render. */
export async function handleMiss(
  lookup: Lookup,
  source: Source,
  scope: Scope,
  outer?: OuterCache,
  joins = 0,
): Promise<Entry> {
  refuseCycle(lookup, scope)
  const follow = ({ entry, needsRequest }: Running) => {
    outer?.waitFor(Promise.race([entry, needsRequest]))
    if (scope.fill) void needsRequest.then(scope.fill.awaitsRequest)
    return entry
  }
  const other = running.get(lookup.key)
  if (!other || joins >= MAX_JOINS || now() - other.startedAt > PATIENCE_MS)
    return follow(start(lookup, source, scope))

  // An expiry from here on overlaps this request, which may then show either side of it.
  const overlaps = !hasExpiredAnySince(other.requestStartedAt)
  // The other request's error may be about its viewer, so this one tries for itself.
  const entry = await follow(other).catch(() => undefined)
  if (!entry) return follow(start(lookup, source, scope))

  if (!covers(lookup, entry)) {
    // A child turned out to vary by the other request's values, so that entry is not for this one.
    if (!scope.visit.context) scope.fill?.awaitsRequest()
    const longer = withVary(lookup, await scope.visit.load())
    return readEntries([longer])[0] ?? handleMiss(longer, source, scope, outer, joins)
  }
  return overlaps || !isExpired(entry) ? entry : handleMiss(lookup, source, scope, outer, joins + 1)
}

function start(lookup: Lookup, source: Source, scope: Scope): Running {
  let awaitsRequest = () => {}
  const needsRequest = new Promise<void>((resolve) => (awaitsRequest = resolve))
  const fill = {
    entry: fillEntry(lookup, source, scope, awaitsRequest),
    startedAt: now(),
    requestStartedAt: scope.visit.startedAt,
    needsRequest,
  }
  const finish = () => running.get(lookup.key) === fill && running.delete(lookup.key)
  running.set(lookup.key, fill)
  fill.entry.then(finish, finish)
  return fill
}

function refuseCycle({ cell, key }: Lookup, scope: Scope): void {
  for (let fill = scope.fill; fill; fill = fill.parent) {
    if (fill.key !== key) continue
    throw new Error(
      `Cell "${cell}" is drawn inside itself with the same cache key. Make cache.key tell them apart.`,
    )
  }
}
