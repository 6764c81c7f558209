import { drizzleDatabase, drizzleRepositories } from 'cellway/drizzle'
import { drizzle as onPg } from 'drizzle-orm/node-postgres'
import { drizzle as onPostgresJs } from 'drizzle-orm/postgres-js'
import { afterAll, beforeAll, describe, test } from 'vitest'
import { blog, BLOG_SQL, EMPTY_BLOG } from '../lib/storage/support/blog'
import { relationsSuite } from '../lib/storage/support/relations-suite'
import { expectSameAnswers } from '../lib/storage/support/same-answers'
import { startPostgres } from './support/site'

let postgres
beforeAll(async () => {
  postgres = await startPostgres()
})

// Each driver has a pool, so here the suite's callers do run at once.
describe.each([
  ['pg', onPg],
  ['postgres_js', onPostgresJs],
])('on %s', (name, drizzle) => {
  let url, db
  let queries = 0
  beforeAll(async () => {
    url = await postgres.emptyDatabase(name)
    await postgres.query(BLOG_SQL, [], url)
    db = drizzle(url, { logger: { logQuery: () => queries++ } })
  })
  afterAll(() => db.$client.end())

  async function open() {
    await postgres.query(EMPTY_BLOG, [], url)
    const database = drizzleDatabase(db)
    return { database, queries: () => queries, ...drizzleRepositories(database, blog) }
  }

  relationsSuite(open)
  test('memory gives the same answers', () =>
    expectSameAnswers(blog, open, { seed: name.length, numRuns: 4 }))
})
