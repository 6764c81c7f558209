import { PGlite } from '@electric-sql/pglite'
import { memoryDatabase, memoryRepository } from 'cellway'
import { drizzle } from 'drizzle-orm/pglite'
import { afterAll, describe } from 'vitest'
import { columnSuite } from './support/column-suite.ts'
import { databaseSuite } from './support/database-suite.ts'

// tests/services/drivers.test.ts runs the same on `pg` and postgres-js.
const client = new PGlite()
afterAll(() => client.close())

describe('on PGlite', () =>
  databaseSuite(drizzle, async () => {
    await client.exec(`set time zone 'UTC'`)
    return drizzle(client)
  }))

describe('in memory', () =>
  columnSuite((name, table) => {
    const database = memoryDatabase()
    return { database, repository: memoryRepository(database, { name, table }) }
  }))
