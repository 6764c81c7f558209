import { PGlite } from '@electric-sql/pglite'
import { finder } from 'cellway'
import { drizzleSource, foldedText } from 'cellway/drizzle'
import { gt, sql } from 'drizzle-orm'
import { boolean, integer, pgTable, real, text, timestamp, uuid } from 'drizzle-orm/pg-core'
import { drizzle } from 'drizzle-orm/pglite'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { SONGS, sourceSuite } from './support/source-suite.ts'

const songs = pgTable('songs', {
  id: integer().primaryKey(),
  title: text(),
  year: integer(),
  live: boolean(),
  at: timestamp({ withTimezone: true }),
  tags: text().array(),
  code: uuid(),
})
const gauges = pgTable('gauges', { id: integer().primaryKey(), level: real(), at: timestamp() })
const takes = pgTable('takes', {
  id: integer().primaryKey(),
  songId: integer(),
  sideId: integer().notNull(),
})
const notes = pgTable('notes', { takeId: integer(), text: text() })

const queries = []
const db = drizzle(new PGlite(), { logger: { logQuery: (query, params) => queries.push({ query, params }) } })

beforeAll(() => db.$client.exec(SONGS))
afterAll(() => db.$client.close())

sourceSuite({
  source: {
    songs: () => drizzleSource(db, songs),
    laterSongs: () => drizzleSource(db, songs, { where: gt(songs.id, 1) }),
    gauges: () => drizzleSource(db, gauges),
    takes: () =>
      drizzleSource(db, takes, {
        related: {
          song: { column: songs.title, by: takes.songId },
          side: { column: songs.title, by: takes.sideId },
          notes: { column: notes.text, by: notes.takeId },
        },
      }),
  },
  execute: (text) => db.$client.exec(text),
  insert: (rows) => db.insert(songs).values(rows),
  readGauges: () => db.select().from(gauges),
  indexTitles: () => db.execute(sql`create index by_title on songs (${foldedText(sql`title`)}, id)`),
  async planOfLast() {
    const { query, params } = queries.at(-1)
    await db.execute(sql`set enable_sort = off`)
    return JSON.stringify((await db.$client.query(`explain ${query}`, params)).rows)
  },
})

test('a field or a key that the source lacks is named with its table', async () => {
  const Played = finder({ fields: { id: 'number', plays: 'number' } })
  await expect(Played.find(drizzleSource(db, songs), '', { where: { plays: 1 } })).rejects.toThrow(
    'uses "plays", which is not a column of "songs"',
  )
  const related = { song: { column: songs.title, by: notes.takeId } }
  expect(() => drizzleSource(db, takes, { related })).toThrow('Give a key of "takes" or "songs"')
})
