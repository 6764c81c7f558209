import { memoryKeyStore, type KeyStore } from '../form/key-store.ts'
import type { Link } from './link.ts'

/** Keys are kept in the process too, so that while Redis is away a form still works, and once on each instance. */
export function redisKeyStore(link: Link, prefix: string): KeyStore {
  const own = memoryKeyStore()
  const keyOf = (key: string) => `${prefix}:key:${key}`

  return {
    async add(key, value, seconds) {
      if (!(await own.add(key, value, seconds))) return false
      // Redis refuses with null. No answer is undefined.
      const isTaken = (await link.query(['SET', keyOf(key), value, 'NX', 'EX', String(seconds)])) === null
      if (isTaken) await own.delete(key)
      return !isTaken
    },
    async set(key, value, seconds) {
      await own.set(key, value, seconds)
      await link.send(['SET', keyOf(key), value, 'EX', String(seconds)])
    },
    async get(key) {
      const value = (await own.get(key)) ?? (await link.query(['GET', keyOf(key)]))
      return typeof value === 'string' ? value : undefined
    },
    async delete(key) {
      await own.delete(key)
      await link.send(['DEL', keyOf(key)])
    },
  }
}
