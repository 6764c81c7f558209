import { PGlite } from '@electric-sql/pglite'
import { drizzleDatabase } from 'cellway/drizzle'
import { drizzle } from 'drizzle-orm/pglite'
import { migrate } from 'drizzle-orm/pglite/migrator'
import { afterAll, describe } from 'vitest'
import { migrationsFolder } from '@/concepts/application/database/migrations'
import { memoryServices } from '@/concepts/application/memory'
import { createServices } from '@/concepts/application/services'
import { querySuite, repositorySuite } from './support/repository-suite.ts'

const client = new PGlite()
const queries = []
const db = drizzle(client, { logger: { logQuery: (query) => queries.push(query) } })
await migrate(db, { migrationsFolder })
afterAll(() => client.close())

async function onDrizzle() {
  await client.exec('truncate artists restart identity cascade')
  const database = drizzleDatabase(db)
  const execute = async (text) => (await database.connection()).execute(text)
  return { ...createServices(database), queries, execute }
}

// One suite for both, since stories and tests rely on memory behaving as the database does.
describe('in memory', () => repositorySuite(memoryServices))

describe('on Drizzle', () => {
  repositorySuite(onDrizzle)
  querySuite(onDrizzle)
})
