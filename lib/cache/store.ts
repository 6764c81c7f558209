import { LRUCache } from 'lru-cache'
import { settings } from '../context/settings.ts'
import { shared } from '../support/shared.ts'
import { isElement, mapTree } from '../tree/elements.ts'
import { now } from './clock.ts'
import type { Entry } from './entry.ts'
import { emit } from './events.ts'
import { isExpired } from './tags.ts'

const DEFAULT_BYTES = 64 * 1024 * 1024

// Rounded up from what V8 takes for each, so that the heap stays under the limit.
const ENTRY_BYTES = 600
const ELEMENT_BYTES = 250
const VALUE_BYTES = 32
const CHARACTER_BYTES = 2

const state = shared<{ entries?: LRUCache<string, Entry> }>('store', () => ({}))

/** The entries that may still be served, in the order of the keys. */
export function readEntries(keys: readonly string[]): (Entry | undefined)[] {
  const store = entries()
  const start = now()
  const found = keys.map((key) => {
    const entry = store.get(key)
    if (!entry || isUsable(entry, start)) return entry
    store.delete(key)
    return undefined
  })
  emit({ type: 'read', keys: keys.length, duration: now() - start })
  return found
}

export function writeEntry(key: string, entry: Entry): void {
  if (isUsable(entry, now())) entries().set(key, entry, { size: sizeOf(key, entry) })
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
  const maxSize = settings.cacheBytes ?? DEFAULT_BYTES
  if (state.entries?.maxSize === maxSize) return state.entries
  if (!Number.isSafeInteger(maxSize) || maxSize < 1) {
    throw new RangeError(`cacheBytes is ${maxSize}. Give configure() a whole number of bytes above zero.`)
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
