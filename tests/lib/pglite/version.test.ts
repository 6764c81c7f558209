import { drizzleDatabase, drizzleSource } from 'cellway/drizzle'
import { pgliteDatabase } from 'cellway/pglite'
import { expect, test, vi } from 'vitest'

vi.mock('drizzle-orm/version', () => ({ npmVersion: '1.0.0-rc.6' }))

test('Drizzle 1 is refused by name', () => {
  const adapters = [
    () => pgliteDatabase({ folder: 'a', migrations: 'b' }),
    () => drizzleDatabase({}),
    () => drizzleSource({}, {}),
  ]
  for (const adapter of adapters) expect(adapter).toThrow('do not work with drizzle-orm 1.0.0-rc.6')
})
