import { AsyncResource } from 'node:async_hooks'
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { configure } from 'cellway'
import { pgliteDatabase } from 'cellway/pglite'
import { afterAll, expect, onTestFinished, test, vi } from 'vitest'

const home = mkdtempSync(join(tmpdir(), 'cellway-pglite-'))
const options = { folder: join(home, 'data'), migrations: join(home, 'migrations') }
const database = pgliteDatabase(options)
afterAll(() => database.close().then(() => rmSync(home, { recursive: true })))

const run = async (text) => (await (await database.connection()).execute(text)).rows

function writeMigrations(...statements) {
  mkdirSync(join(options.migrations, 'meta'), { recursive: true })
  statements.forEach((text, index) => writeFileSync(join(options.migrations, `${index}.sql`), text))
  const entries = statements.map((_, index) => ({ tag: String(index), when: index + 1 }))
  writeFileSync(join(options.migrations, 'meta/_journal.json'), JSON.stringify({ entries }))
}

test('a build does not open it', async () => {
  vi.stubEnv('NEXT_PHASE', 'phase-production-build')
  onTestFinished(() => void vi.unstubAllEnvs())
  await expect(run('select 1')).rejects.toThrow('during `next build`')
  expect(existsSync(options.folder)).toBe(false)
})

test('a folder has one database, however often its module is loaded', () => {
  expect(pgliteDatabase(options)).toBe(database)
})

test('it applies migrations as they appear, rolls back, and keeps its rows when closed', async () => {
  expect(await run('select 1 as one')).toEqual([{ one: 1 }])

  writeMigrations('create tabel songs (title text)')
  await expect(run('select 1')).rejects.toThrow('create tabel')
  writeMigrations('create table songs (title text)')
  await Promise.all([run(`insert into songs values ('Ebb')`), run('select * from songs')])

  const undone = database.transaction(async () => {
    writeMigrations('create table songs (title text)', 'alter table songs add seconds int')
    await run(`insert into songs values ('Flow')`)
    throw new Error('Undo')
  })
  await expect(undone).rejects.toThrow('Undo')

  await database.close()
  expect(await run('select * from songs')).toEqual([{ title: 'Ebb', seconds: null }])
})

test('a crash is reported, takes its whole transaction with it, and the next query starts anew', async () => {
  const onError = vi.fn()
  configure({ onError })
  const reopenFromOutside = AsyncResource.bind(() => run('select 1'))
  const crashing = database.transaction(async () => {
    await run(`insert into songs values ('Before')`)
    await run(`select repeat('[', 300000)::jsonb`).catch(() => {})
    await reopenFromOutside()
    await run(`insert into songs values ('After')`)
  })
  await expect(crashing).rejects.toThrow()
  expect(onError.mock.calls).toMatchObject([[{ message: expect.stringContaining('crashed') }]])
  expect(await run('select title from songs')).toEqual([{ title: 'Ebb' }])
})

test("migrations in drizzle-kit 1's layout are refused, not passed over", async () => {
  const migrations = join(home, 'newer')
  mkdirSync(join(migrations, '20260101000000_start'), { recursive: true })
  writeFileSync(join(migrations, '20260101000000_start/migration.sql'), 'create table songs (title text)')
  const newer = pgliteDatabase({ folder: join(home, 'other'), migrations })
  await expect(newer.connection()).rejects.toThrow('drizzle-kit@0.31')
})
