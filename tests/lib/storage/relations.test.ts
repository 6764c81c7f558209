import { PGlite } from '@electric-sql/pglite'
import { memoryDatabase, memoryRepositories } from 'cellway'
import { drizzleDatabase, drizzleRepositories } from 'cellway/drizzle'
import { drizzle } from 'drizzle-orm/pglite'
import { afterAll, describe, test } from 'vitest'
import { blog, BLOG_SQL, EMPTY_BLOG } from './support/blog'
import { relationsSuite } from './support/relations-suite'
import { expectSameAnswers } from './support/same-answers'

const client = new PGlite()
const log = []
const database = drizzleDatabase(drizzle(client, { logger: { logQuery: (...query) => log.push(query) } }))
await client.exec(BLOG_SQL)
afterAll(() => client.close())

async function onDrizzle() {
  await client.exec(EMPTY_BLOG)
  return { database, queries: () => log.length, ...drizzleRepositories(database, blog) }
}

function inMemory(rows) {
  const database = memoryDatabase()
  return { database, ...memoryRepositories(database, blog, rows) }
}

describe('in memory', () => relationsSuite(inMemory))
describe('on Drizzle', () => relationsSuite(onDrizzle))

test('memory and PostgreSQL give the same answers after any writes', () => expectSameAnswers(blog, onDrizzle))
