// @vitest-environment jsdom
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { PGlite } from '@electric-sql/pglite'
import { cell } from 'cellway'
import { testDatabase } from 'cellway/pglite/testing'
import { renderCell } from 'cellway/testing'
import { afterAll, afterEach, expect, test, vi } from 'vitest'

const migrations = 'concepts/application/migrations'
const rowsOf = async (database, text) => (await (await database.connection()).execute(text)).rows

const seed = vi.fn(async (database) => {
  const { $client } = await database.connection()
  await $client.exec(`
    insert into artists (name) values ('O''Hara, "the" \\ (one)');
    insert into albums (title, artist_id) values ('Ebb', 1);
    insert into tracks (album_id, position, name, seconds, genre) values (1, 1, 'Tide', 200, 'Folk');
    create schema "odd's";
    create table "odd's"."Each" (each float8, data jsonb, list text[], twice float8 generated always as (each * 2) stored);
    insert into "odd's"."Each" values (0.1::float8 + 0.2, '"10.5"', array['a', null])`)
})
const database = await testDatabase({ migrations, seed })
const run = (text) => rowsOf(database, text)
const everything = () =>
  Promise.all(
    ['artists', 'albums', 'tracks', 'album_genres', `"odd's"."Each"`].map((name) => run(`table ${name}`)),
  )
const seeded = await everything()
const clones = vi.spyOn(PGlite, 'create')

afterEach(database.reset)
afterAll(database.close)

test('it has the real constraints and triggers', async () => {
  expect(await run('select genre from album_genres')).toEqual([{ genre: 'Folk' }])
  await expect(run(`insert into albums (title, artist_id) values ('Lost', 9)`)).rejects.toThrow()
})

test('a reset brings back the rows, the next ids and the settings, and starts no new clone', async () => {
  for (let round = 0; round < 3; round++) {
    expect(await run(`insert into artists (name) values ('New') returning id`)).toEqual([{ id: 2 }])
    await run(`update tracks set genre = 'Jazz'`)
    await run(`delete from "odd's"."Each"`)
    await run(`set timezone = 'Asia/Tokyo'`)
    await database.reset()
    expect(await everything()).toEqual(seeded)
  }
  expect(clones).not.toHaveBeenCalled()
})

test('a change of schema, and a transaction that was left open, are undone by a new clone', async () => {
  await run('alter table artists add born int')
  await database.reset()
  expect(await everything()).toEqual(seeded)

  await new Promise((written) => {
    void database.transaction(async () => {
      written(await run('delete from tracks'))
      await new Promise(() => {})
    })
  })
  await database.reset()
  expect(await everything()).toEqual(seeded)
  expect(await run(`insert into artists (name) values ('New') returning id`)).toEqual([{ id: 2 }])
  expect(seed).toHaveBeenCalledOnce()
})

test('a cached cell shows nothing from before a reset', async () => {
  const Count = cell('count', {
    cache: true,
    load: () => run('table artists'),
    show: (_, { data }) => <p>{data.length}</p>,
  })
  const shown = async () => (await renderCell(<Count />)).container.textContent
  await run(`insert into artists (name) values ('New')`)
  expect(await shown()).toBe('2')
  await database.reset()
  expect(await shown()).toBe('1')
})

test('another call gets a clone of its own, from the kept image', async () => {
  clones.mockClear()
  const other = await testDatabase({ migrations })
  expect(await rowsOf(other, 'table artists')).toEqual([])
  expect(clones.mock.calls).toMatchObject([[{ loadDataDir: expect.anything() }]])
  await other.close()
})

test('a folder that is not there, and a migration that is broken, are named', async () => {
  await expect(testDatabase({ migrations: 'migratoins' })).rejects.toThrow(/no folder .*migratoins/)

  const folder = mkdtempSync(join(tmpdir(), 'cellway-migrations-'))
  mkdirSync(join(folder, 'meta'))
  writeFileSync(join(folder, 'meta/_journal.json'), JSON.stringify({ entries: [{ tag: 'gone', when: 1 }] }))
  await expect(testDatabase({ migrations: folder })).rejects.toThrow('gone.sql')
  rmSync(folder, { recursive: true })
})
