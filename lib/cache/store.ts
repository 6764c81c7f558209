import { LRUCache } from 'lru-cache'
import { settings } from '../context/settings.ts'
import { shared } from '../support/shared.ts'
import { isElement, mapTree } from '../tree/elements.ts'
import { now } from './clock.ts'
import type { Entry } from './entry.ts'
import { isExpired } from './tags.ts'

const DEFAULT_BYTES = 64 * 1024 * 1024

// Rounded up from what V8 takes for each, so that the heap stays under the limit.
const ENTRY_BYTES = 600
const ELEMENT_BYTES = 250
const VALUE_BYTES = 32
const CHARACTER_BYTES = 2

const state = shared<{ entries?: LRUCache<string, Entry> }>('store', () => ({}))

/** The entries in this process that may still be served, in the order of the lookups. */
export function readEntries(lookups: readonly { key: string }[]): (Entry | undefined)[] {
  const store = entries()
  const time = now()
  return lookups.map(({ key }) => {
    const entry = store.get(key)
    if (!entry || isUsable(entry, time)) return entry
    store.delete(key)
    return undefined
  })
}

/** Refuses an entry that has already ended, and says whether it took this one. */
export function writeEntry(key: string, entry: Entry): boolean {
  if (!isUsable(entry, now())) return false
  entries().set(key, entry, { size: sizeOf(key, entry) })
  return true
}

/** How much the cell cache holds now. */
export function cacheStats(): { entries: number; bytes: number; maxBytes: number } {
  const store = entries()
  return { entries: store.size, bytes: store.calculatedSize, maxBytes: store.maxSize }
}

export function clearCache(): void {
  state.entries?.clear()
}

const isUsable = (entry: Entry, time: number) => time < entry.usableUntil && !isExpired(entry)

function entries(): LRUCache<string, Entry> {
  const maxSize = settings.maxCacheBytes ?? DEFAULT_BYTES
  if (state.entries?.maxSize === maxSize) return state.entries
  if (!Number.isSafeInteger(maxSize) || maxSize < 1) {
    throw new RangeError(`maxCacheBytes is ${maxSize}. Give configure() a whole number of bytes above zero.`)
  }
  return (state.entries = new LRUCache({ maxSize }))
}

function sizeOf(key: string, { node, html, tags }: Entry): number {
  let bytes = ENTRY_BYTES
  // A wholly static tree holds slices of `html`, or a copy of it when it has several roots.
  const content = html !== undefined && isElement(node) ? html : [html, node]
  mapTree([key, tags, content], (leaf) => {
    if (isElement(leaf)) bytes += ELEMENT_BYTES
    else bytes += VALUE_BYTES + (typeof leaf === 'string' ? leaf.length * CHARACTER_BYTES : 0)
    return leaf
  })
  return bytes
}
