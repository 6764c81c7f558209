import { reportError } from '../context/report-error.ts'
import { shared } from '../support/shared.ts'

/** Durations are in milliseconds. A `stale` entry was served while a new one is drawn, which is a `miss` too. */
export type CacheEvent =
  | { type: 'hit' | 'stale'; cell: string; view: string }
  | { type: 'miss'; cell: string; view: string; duration: number }
  | { type: 'read'; keys: number; duration: number }
  | { type: 'sync'; reached: boolean; keys: number; found: number; duration: number }
  | { type: 'expire'; tags: readonly string[] }

const listeners = shared('cacheListeners', () => new Set<(event: CacheEvent) => void>())

/** Calls the listener for everything the cell cache does. Returns a function that stops it. */
export function observeCache(listener: (event: CacheEvent) => void): () => void {
  listeners.add(listener)
  return () => void listeners.delete(listener)
}

export function emit(event: CacheEvent): void {
  for (const listener of listeners) {
    try {
      listener(event)
    } catch (error) {
      reportError(error)
    }
  }
}
