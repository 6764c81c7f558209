import { PGlite } from '@electric-sql/pglite'
import { finder, memoryDatabase, memoryRepositories } from 'cellway'
import { drizzleDatabase, drizzleRepositories, drizzleSource, foldedText } from 'cellway/drizzle'
import { sql } from 'drizzle-orm'
import { drizzle } from 'drizzle-orm/pglite'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { blog, BLOG_SQL, EMPTY_BLOG } from './support/blog'
import { entries as entryTable, logbook, LOGBOOK_SQL } from './support/logbook'
import { relationsSuite } from './support/relations-suite'
import { expectSameAnswers } from './support/same-answers'

const client = new PGlite()
const log = []
const db = drizzle(client, { casing: 'snake_case', logger: { logQuery: (...query) => log.push(query) } })
const database = drizzleDatabase(db)
await client.exec(`${BLOG_SQL}; ${LOGBOOK_SQL}`)
afterAll(() => client.close())

async function onDrizzle() {
  await client.exec(EMPTY_BLOG)
  return { database, queries: () => log.length, ...drizzleRepositories(database, blog) }
}

function inMemory() {
  const database = memoryDatabase()
  return { database, ...memoryRepositories(database, blog) }
}

describe('in memory', () => relationsSuite(inMemory))
describe('on Drizzle', () => relationsSuite(onDrizzle))

test('memory and PostgreSQL give the same answers after any writes', () => expectSameAnswers(blog, onDrizzle))

test('composite foreign keys, a derived table and less usual columns work in both', async () => {
  const big = 2n ** 60n
  for (const { ships, entries, calls } of [
    drizzleRepositories(database, logbook),
    memoryRepositories(memoryDatabase(), logbook),
  ]) {
    for (const [fleet, hull, name] of [
      ['a', big, 'One'],
      ['b', big + 1n, 'Two'],
      ['a', big + 1n, 'Three'],
    ])
      await ships.insert({ fleet, hull, name })
    const one = { fleet: 'a', hull: big }
    await entries.insert({ ...one, day: '2020-01-02', depth: 4.1, port: 'Oslo', notes: { a: '1' } })
    await entries.insert({ ...one, day: '0024-01-01', depth: 0.2, port: 'Oslo' })
    await entries.insert({ fleet: 'b', hull: big + 1n, port: 'Cádiz' })
    await entries.insert({ fleet: 'a' })

    const shown = ships.with({
      entries: { fields: ['depth'], sort: ['day'], limit: 5 },
      ports: 'calls.port',
      days: 'entries.day',
      notes: 'entries.notes',
      depth: { sum: 'entries.depth' },
      never: { count: 'entries', where: { day: '2020-13-45' } },
    })
    expect(await shown.where({ entries: { day: ['2020-01-02', '9 of May'] } })).toEqual([
      {
        ...one,
        name: 'One',
        entries: [{ depth: 0.2 }, { depth: 4.1 }],
        ports: ['Oslo'],
        days: ['0024-01-01', '2020-01-02'],
        notes: [{ a: '1' }],
        depth: 4.3,
        never: 0,
      },
    ])
    expect((await entries.with({ ship: true }).where()).map(({ ship }) => ship?.name)).toEqual([
      'One',
      'One',
      'Two',
      undefined,
    ])
    expect(await calls.distinct('port')).toEqual(['Cádiz', 'Oslo'])

    const ShipFinder = finder({ fields: { fleet: 'string', hull: 'number' }, key: ['hull', 'fleet'] })
    expect((await walk(ShipFinder, ships, 'limit=1')).map(({ name }) => name)).toEqual([
      'One',
      'Three',
      'Two',
    ])
    expect((await ShipFinder.find(ships, 'offset=2')).items).toMatchObject([{ name: 'Two' }])
    await ships.deleteWhere({})
    expect(await entries.count()).toBe(1)
  }
})

async function walk(Finder, source, query) {
  const { items, nextQuery } = await Finder.scroll(source, query)
  return nextQuery ? [...items, ...(await walk(Finder, source, nextQuery))] : items
}

describe.each([
  ['a repository', () => drizzleRepositories(database, logbook).entries],
  ['drizzleSource', () => drizzleSource(db, entryTable)],
])('cursors on %s', (_, source) => {
  const fields = {
    id: 'number',
    code: 'string',
    writtenAt: 'date',
    day: 'date',
    depth: 'number',
    port: 'string',
    crew: 'number',
  } as const
  const EntryFinder = finder({ fields, sorts: Object.keys(fields), perPage: { max: 3000 } })
  const ids = (rows) => rows.map(({ id }) => id)

  // Many rows share a millisecond, and differ only in the microseconds that a Date lacks.
  beforeAll(async () => {
    await client.exec(`
      delete from sea.entries;
      insert into sea.entries (id, written_at, day, depth, port, crew)
      select n, timestamptz '1969-12-31 23:59:59.999Z' + n * 37 % 2000 * interval '1 microsecond', date '2020-01-01' + nullif(n % 5, 0),
        n % 7 / 10.0, 'Pört ' || n % 50, nullif(n % 9, 0) from generate_series(1, 2000) as n;
      create index if not exists by_time on sea.entries (written_at, id);
      create index if not exists by_code on sea.entries (code, id);
      create index if not exists by_crew on sea.entries (crew desc nulls last, id desc);
      analyze sea.entries`)
    await db.execute(sql`create index if not exists by_port on sea.entries (${foldedText(sql`port`)}, id)`)
  })

  test.each(['writtenAt', '-day,depth', 'port,-code'])(
    'by %s, no row is skipped or repeated',
    async (sort) => {
      const { items } = await EntryFinder.find(source(), { sort, limit: 2000 })
      expect(ids(await walk(EntryFinder, source(), { sort, limit: 301 }))).toEqual(ids(items))
    },
  )

  test.each(['', '-writtenAt', 'port', 'code', '-crew'])(
    'by "%s", a late page reads no more rows than it shows',
    async (sort) => {
      const { nextCursor: cursor } = await EntryFinder.scroll(source(), { sort, limit: 1775 })
      log.length = 0
      expect((await EntryFinder.scroll(source(), { sort, cursor, limit: 10 })).items).toHaveLength(10)
      let read = 0
      for (const [query, params] of log) {
        const { rows } = await client.query(`explain (analyze, format json) ${query}`, params)
        const [scan] = rows[0]['QUERY PLAN'][0].Plan.Plans
        expect(scan['Node Type']).toBe('Index Scan')
        read += scan['Actual Rows'] + (scan['Rows Removed by Filter'] ?? 0)
      }
      expect(read).toBe(11)
    },
  )

  test('no cursor makes a query fail', async () => {
    const texts = [
      'x',
      '\0',
      '1e999',
      '1e-999',
      '9'.repeat(13),
      '9'.repeat(40),
      '-1.5',
      'NaN',
      '-Infinity',
      null,
      1,
    ]
    const cursors = (sort) =>
      texts.map((text) =>
        Buffer.from(JSON.stringify([sort, text, text === 'x' ? '1' : text])).toString('base64url'),
      )
    for (const sort of ['code', 'writtenAt', 'day', 'depth', 'port'])
      for (const cursor of ['%', ...cursors(sort)])
        expect((await EntryFinder.scroll(source(), { sort, cursor, limit: 1 })).items.length).toBeLessThan(2)
  })
})
