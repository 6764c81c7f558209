import { memoryKeyStore, type KeyStore } from '../form/key-store.ts'
import type { Link } from './link.ts'

/** Keys are kept in the process too, so that while Redis is away a form still works, and once on each instance. */
export function redisKeyStore(link: Link, prefix: string): KeyStore {
  const own = memoryKeyStore()
  const keyOf = (key: string) => `${prefix}:key:${key}`
  const setting = (key: string, value: string, milliseconds: number) => [
    'SET',
    keyOf(key),
    value,
    'PX',
    String(Math.ceil(milliseconds)),
  ]

  return {
    async add(key, value, life) {
      if (!(await own.add(key, value, life))) return false
      const isTaken = (await link.ask([...setting(key, value, life), 'NX'])) === null
      if (isTaken) await own.delete(key)
      return !isTaken
    },
    async set(key, value, life) {
      await own.set(key, value, life)
      await link.tell(setting(key, value, life))
    },
    async get(key) {
      const value = (await link.ask(['GET', keyOf(key)])) as string | null | undefined
      return value ?? own.get(key)
    },
    async delete(key) {
      await own.delete(key)
      await link.tell(['DEL', keyOf(key)])
    },
  }
}
