import { LRUCache } from 'lru-cache'
import { settings } from '../context/settings.ts'
import type { Awaitable } from '../support/awaitable.ts'
import { shared } from '../support/shared.ts'

/** Remembers which forms were submitted and which flashes were shown. Instances of one app must share it. */
export interface KeyStore {
  /** Sets the key only if it is absent, and says whether it did. Of two callers only one may get `true`. */
  add(key: string, value: string, seconds: number): Awaitable<boolean>
  set(key: string, value: string, seconds: number): Awaitable<unknown>
  get(key: string): Awaitable<string | undefined>
  delete(key: string): Awaitable<unknown>
}

declare module '../context/settings.ts' {
  interface Settings {
    /** The default keeps the last 50,000 keys in the process. */
    keyStore?: KeyStore
  }
}

export const keyStore = (): KeyStore => settings.keyStore ?? shared('keys', memoryKeyStore)

export function memoryKeyStore(): KeyStore {
  const keys = new LRUCache<string, string>({ max: 50_000 })
  return {
    add: (key, value, seconds) => !keys.has(key) && !!keys.set(key, value, { ttl: seconds * 1000 }),
    set: (key, value, seconds) => keys.set(key, value, { ttl: seconds * 1000 }),
    get: (key) => keys.get(key),
    delete: (key) => keys.delete(key),
  }
}
