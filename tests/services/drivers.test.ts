import { drizzle as onPg } from 'drizzle-orm/node-postgres'
import { drizzle as onPostgresJs } from 'drizzle-orm/postgres-js'
import { afterAll, beforeAll, describe } from 'vitest'
import { databaseSuite } from '../lib/storage/support/database-suite'
import { startPostgres } from './support/site'

let postgres
beforeAll(async () => {
  postgres = await startPostgres()
  await postgres.query(`alter role cellway set timezone = 'UTC'`)
})

describe.each([
  ['pg', onPg],
  ['postgres_js', onPostgresJs],
])('on %s', (name, drizzle) => {
  let db
  databaseSuite(drizzle, async () => (db = drizzle(await postgres.emptyDatabase(name))))
  afterAll(() => db.$client.end())
})
