import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { postgresDatabase, postgresPool } from 'cellway/postgres'
import { drizzle } from 'drizzle-orm/node-postgres'
import { beforeAll, expect, onTestFinished, test, vi } from 'vitest'
import { temporaryFolder } from './support/cleanup'
import { startPostgres } from './support/site'

let postgres
beforeAll(async () => void (postgres = await startPostgres()))

const run = async (database, text) => (await (await database.connection()).execute(text)).rows

function open(options) {
  const database = postgresDatabase(options)
  onTestFinished(database.close)
  return database
}

function stub(name, value) {
  vi.stubEnv(name, value)
  onTestFinished(() => void vi.unstubAllEnvs())
}

function writeMigrations(folder, ...statements) {
  mkdirSync(join(folder, 'meta'), { recursive: true })
  statements.forEach((text, index) => writeFileSync(join(folder, `${index}.sql`), text))
  const entries = statements.map((_, index) => ({ tag: String(index), when: index + 1 }))
  writeFileSync(join(folder, 'meta/_journal.json'), JSON.stringify({ entries }))
  return folder
}

test('a connection that is lost as a transaction begins goes back to the pool', async () => {
  const pool = postgresPool(postgres.url)
  const db = drizzle(pool)
  for (let round = 0; round <= pool.options.max; round++) {
    pool.once('acquire', (client) => client.connection.stream.destroy())
    await expect(db.transaction(async () => {})).rejects.toThrow('Failed query: begin')
  }

  expect(await db.transaction(async () => 'done')).toBe('done')
  await pool.end()
})

test('of instances that start together, one migrates', async () => {
  const url = await postgres.emptyDatabase('together')
  const migrations = writeMigrations(
    temporaryFolder(),
    'create table songs as select 1 as id from pg_sleep(0.2)',
  )
  const instances = [1, 2, 3, 4].map((nth) => open({ url: `${url}?application_name=${nth}`, migrations }))
  expect(await Promise.all(instances.map((each) => run(each, 'table songs')))).toEqual(
    Array(4).fill([{ id: 1 }]),
  )
  expect(await postgres.query(`select from pg_locks where locktype = 'advisory'`)).toEqual([])
})

test('it is one for the process, applies migrations as they appear, and opens again after a close', async () => {
  const options = { url: await postgres.emptyDatabase('growing'), migrations: temporaryFolder() }
  const database = open(options)
  expect(postgresDatabase({ ...options })).toBe(database)
  expect(await run(database, 'select 1 as one')).toEqual([{ one: 1 }])

  writeMigrations(options.migrations, 'create table songs (title text)', 'create tabel verses ()')
  await expect(run(database, 'select 1')).rejects.toThrow('create tabel')
  writeMigrations(options.migrations, 'create table songs (title text)')
  await database.transaction(() => run(database, `insert into songs values ('Ebb')`))
  await database.close()
  expect(await run(database, 'table songs')).toEqual([{ title: 'Ebb' }])
})

test('a server that is down at the first query, or restarts later, is used once it is back', async () => {
  const url = await postgres.emptyDatabase('restarting')
  const database = open({ url, migrations: writeMigrations(temporaryFolder(), 'create table songs ()') })
  for (const message of ['Could not reach PostgreSQL', 'Failed query']) {
    await postgres.stop()
    await expect(run(database, 'table songs')).rejects.toThrow(message)
    await postgres.start()
    expect(await run(database, 'table songs')).toEqual([])
  }
})

test("in Next's server, a query is given up after silenceMs", async () => {
  stub('NEXT_RUNTIME', 'nodejs')
  const database = open({ url: postgres.url, pool: { silenceMs: 500 } })
  const { cause } = await run(database, 'select pg_sleep(3)').catch((error) => error)
  expect(cause.message).toBe('PostgreSQL was silent for 0.5 seconds.')
  expect(await run(database, 'select 1 as one')).toEqual([{ one: 1 }])
})

test('a build does not open it', async () => {
  stub('NEXT_PHASE', 'phase-production-build')
  await expect(run(open({ url: postgres.url }), 'select 1')).rejects.toThrow('during `next build`')
})

test.each([
  ['mysql://me:hunter2@127.0.0.1/music', 'starts with "mysql:"'],
  ['file:./music.db', 'starts with "file:"'],
  ['hunter2', 'is not a URL'],
  [undefined, 'is empty'],
])('the address %s is refused at once', (url, cause) => {
  expect(() => postgresDatabase({ url })).toThrow(`The database's address ${cause}. Cellway needs PostgreSQL`)
})
