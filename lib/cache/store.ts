import { LRUCache } from 'lru-cache'
import { settings } from '../context/settings.ts'
import { shared } from '../support/shared.ts'
import { now } from './clock.ts'
import type { Entry } from './entry.ts'
import { DERIVED_BYTES, entryBytes, textBytes } from './size.ts'
import { isExpired } from './tags.ts'

const DEFAULT_BYTES = 64 * 1024 * 1024

// One limit covers the entries, whose keys start with a digit, and what is derived from them.
const state = shared<{ entries?: LRUCache<string, object | number> }>('store', () => ({}))

/** The entries in this process that may still be served, in the order of the lookups. */
export function readEntries(lookups: readonly { key: string }[]): (Entry | undefined)[] {
  const store = entries()
  const time = now()
  return lookups.map(({ key }) => {
    const entry = store.get(key) as Entry | undefined
    if (!entry || isUsable(entry, time)) return entry
    store.delete(key)
    return undefined
  })
}

/** Refuses an entry that has already ended, and says whether it took this one. */
export function writeEntry(key: string, entry: Entry): boolean {
  if (!isUsable(entry, now())) return false
  entry.key = key
  entries().set(key, entry, { size: entryBytes(key, entry) })
  return true
}

/** Counts an entry anew after something was added to it. */
export function resizeEntry(entry: Entry): void {
  const { key } = entry
  if (key !== undefined && entries().peek(key) === entry && entries().delete(key)) writeEntry(key, entry)
}

/** Holds on to something that can be worked out again. Its key starts with a word for its kind. */
export function keep(key: string, value: object | number, bytes: number): void {
  // The store notes a new size only with a new value.
  entries().delete(key)
  entries().set(key, value, { size: DERIVED_BYTES + textBytes(key) + bytes })
}

export const recall = <Value>(key: string) => entries().get(key) as Value | undefined

/** How much the cell cache holds now. */
export function cacheStats(): { entries: number; bytes: number; maxBytes: number } {
  const store = entries()
  let count = 0
  for (const key of store.keys()) if (/^\d/.test(key)) count++
  return { entries: count, bytes: store.calculatedSize, maxBytes: store.maxSize }
}

export function clearCache(): void {
  state.entries?.clear()
}

const isUsable = (entry: Entry, time: number) => time < entry.usableUntil && !isExpired(entry)

function entries(): LRUCache<string, object | number> {
  const maxSize = settings.maxCacheBytes ?? DEFAULT_BYTES
  if (state.entries?.maxSize === maxSize) return state.entries
  if (!Number.isSafeInteger(maxSize) || maxSize < 1) {
    throw new RangeError(`maxCacheBytes is ${maxSize}. Give configure() a whole number of bytes above zero.`)
  }
  return (state.entries = new LRUCache({ maxSize }))
}
