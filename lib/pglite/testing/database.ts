import { drizzle } from 'drizzle-orm/pglite'
import { clearCache } from '../../cache/store.ts'
import { databaseOn, type DrizzleDatabase } from '../../drizzle/database.ts'
import type { DrizzleOptions, OwnedDatabase } from '../../drizzle/migrations.ts'
import { migratedImage, startFrom, takeImage } from './image.ts'
import { mark } from './rewind.ts'

interface Options {
  /** The folder that `drizzle-kit generate` writes to. */
  migrations: string
  /** Stores the rows that every test starts with. It runs once. */
  seed?(database: DrizzleDatabase): unknown
  drizzle?: DrizzleOptions
}

export interface TestDatabase extends OwnedDatabase {
  /** Undoes all that has happened since the seed, and empties the cell cache. */
  reset(this: void): Promise<void>
}

/**
 * PostgreSQL in memory with the app's migrations applied, for tests. Each call gives a clone of its own.
 *
 * @example
 * const database = await testDatabase({ migrations: 'concepts/application/migrations' })
 * afterEach(database.reset)
 */
export async function testDatabase({ migrations, seed, drizzle: options }: Options): Promise<TestDatabase> {
  let image = await migratedImage(migrations)
  let clone: ReturnType<typeof open> | undefined

  async function open() {
    const client = await startFrom(image)
    return { client, connection: drizzle({ ...options, client }), rewind: await mark(client) }
  }

  const database = databaseOn(async () => (await (clone ??= open())).connection)

  async function close(): Promise<void> {
    const closing = clone
    clone = undefined
    const client = (await closing)?.client
    // It would wait for a transaction that a failed test has left open.
    if (!client?.isInTransaction()) await client?.close()
  }

  async function reset(): Promise<void> {
    clearCache()
    const used = await clone
    if (used && !(await used.rewind())) await close()
  }

  // Now, and not in the first test, which has a time limit.
  const first = await (clone = open())
  if (seed) {
    await seed(database)
    image = await takeImage(first.client)
    first.rewind = await mark(first.client)
  }
  return Object.assign(database, { reset, close })
}
