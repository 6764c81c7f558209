import { finder } from 'cellway'
import fc from 'fast-check'
import { beforeEach, expect, test } from 'vitest'

export const SONGS = `
  create table songs (id int primary key, title text, year int, live boolean, at timestamptz, tags text[], code uuid);
  create table gauges (id int primary key, level real, at timestamp);
  create table takes (id int primary key, "songId" int, "sideId" int not null);
  create table notes (id serial primary key, "takeId" int, text text)`

const fields = {
  id: 'number',
  title: 'string',
  year: 'number',
  live: 'boolean',
  at: 'date',
  tags: 'string[]',
  code: 'string',
} as const
const common = ['equals', 'not', 'oneOf', 'greaterThan', 'atLeast', 'lessThan', 'atMost']
const searches = ['matches', 'contains', 'startsWith', 'endsWith']
const tests = Object.entries(fields).flatMap(([field, type]) =>
  [...common, ...(type.startsWith('string') ? searches : [])].map((operator) => ({ field, type, operator })),
)
const sorts = ['title', 'year', 'live', 'at', 'code'] as const

const SongFinder = finder({
  fields,
  filters: {
    ...Object.fromEntries(
      tests.map(({ field, operator }) => [`${field}.${operator}`, { [operator]: field }]),
    ),
    blank: () => ({ or: [{ title: null }, { tags: null }, { year: { not: null, lessThan: 0 } }] }),
  },
  sorts,
})

// Few letters, so that searches hit and sorts tie; each one is a way for the two sides to differ.
const words = fc.string({
  unit: fc.constantFrom(..."aAáÁsSß%_\\'’ øØoΣσςЖжİıiæﬁ\u0301\uFFFD😀"),
  maxLength: 3,
})
const dates = fc.integer({ min: 0, max: 4 }).map((day) => new Date(Date.UTC(2020, 0, day, 12)))
const numbers = fc.integer({ min: -2, max: 3 })
const codes = fc.constantFrom(
  ...['a', '0', 'f'].map((digit) => `${digit}0000000-0000-4000-8000-000000000000`),
)
const rows = fc.uniqueArray(
  fc.record({
    id: fc.integer({ min: -50, max: 50 }),
    title: fc.option(words),
    year: fc.option(numbers),
    live: fc.option(fc.boolean()),
    at: fc.option(dates),
    tags: fc.option(fc.array(words, { maxLength: 2 })),
    code: fc.option(codes),
  }),
  { selector: ({ id }) => id, minLength: 15, maxLength: 30 },
)
const texts = {
  string: fc.oneof(words, words, codes),
  'string[]': words,
  number: fc.oneof(
    numbers.map(String),
    fc.constantFrom('.5', '3000000000', '9'.repeat(21), '-1e999', '1e-320', 'x'),
  ),
  boolean: fc.constantFrom('true', 'false', 'x'),
  date: fc.oneof(
    dates.map((date) => date.toISOString()),
    fc.constantFrom('2020-01-02', '0000-01-01', '9999-12-31T23:59-12:00'),
  ),
}
const filter = fc
  .constantFrom(...tests)
  .chain(({ field, type, operator }) => fc.tuple(fc.constant(`${field}.${operator}`), texts[type]))
const terms = fc.constantFrom(...sorts.flatMap((field) => [field, `-${field}`]))
const params = fc
  .tuple(
    fc.array(fc.oneof({ arbitrary: filter, weight: 20 }, fc.constant(['blank', '1'])), { maxLength: 2 }),
    fc.array(terms, { maxLength: 2 }),
    fc.constantFrom('', 'perPage=4', 'perPage=4&page=2'),
  )
  .map(([filters, sort, paging]) => `${new URLSearchParams(filters)}&sort=${sort}&${paging}`)

/** A source on the tables of `SONGS` answers as an array does. `asRead` is a song as its ORM would give it back. */
export function sourceSuite({
  source,
  execute,
  insert,
  readGauges,
  indexTitles,
  planOfLast,
  asRead = (song) => song,
}) {
  beforeEach(() => execute('delete from songs'))

  test('an array and a table give the same page for any rows and parameters', async () => {
    let narrowed = 0
    await fc.assert(
      fc.asyncProperty(rows, fc.array(params, { minLength: 25, maxLength: 25 }), async (given, queries) => {
        const rows = given.map(asRead)
        await execute('delete from songs')
        await insert(rows)
        for (const query of queries) {
          const page = await SongFinder.find(rows, query)
          expect(await SongFinder.find(source.songs(), query), query).toEqual(page)
          if (page.totalCount > 0 && page.totalCount < rows.length) narrowed++
        }
      }),
      { seed: 6, numRuns: 40 },
    )
    expect(narrowed).toBeGreaterThan(250)
  })

  test('no parameter makes a query fail', async () => {
    await insert([{ id: 1, title: 'One', tags: ['a'] }])
    const names = fc.constantFrom('sort', 'page', 'perPage', ...tests.map((t) => `${t.field}.${t.operator}`))
    const junk = fc.oneof(
      fc.string({ unit: 'binary' }),
      fc.constantFrom('\0', 'a\0b', '\ud800', '9'.repeat(30)),
    )
    await fc.assert(
      fc.asyncProperty(fc.dictionary(names, junk, { maxKeys: 4 }), async (params) => {
        expect((await SongFinder.find(source.songs(), params)).totalCount).toBeLessThan(2)
      }),
      { seed: 6, numRuns: 200 },
    )
  })

  test('a search takes any run of spaces for one, typed or stored', async () => {
    const titles = ['Déjà  vu', 'deja vu', 'deja\n\u00a0vu', 'deja, vu', 'dejavu']
    const rows = titles.map((title, id) => ({ id, title }))
    await insert(rows)
    for (const each of [rows, source.songs()])
      for (const operator of searches)
        for (const text of ['deja vu', 'deja   vu']) {
          const { items } = await SongFinder.find(each, { [`title.${operator}`]: text })
          expect(items.map(({ id }) => id)).toEqual([0, 1, 2])
        }
  })

  test('a value as it was read finds its row, and one that is no value finds none', async () => {
    await execute(
      `insert into gauges values (1, 4.1, '2020-01-01 10:00:00.123456'), (2, 4.3, '2020-01-01 10:00:00.124')`,
    )
    const rows = await readGauges()
    const GaugeFinder = finder({ fields: { id: 'number', level: 'number', at: 'date' } })
    const compared = {
      level: [4.1, 4.3, 0, 1e300, 1e-300, NaN, Infinity],
      at: [...rows.map(({ at }) => at), new Date(NaN), new Date(8.64e15), new Date(-8.64e15)],
    }
    for (const [field, values] of Object.entries(compared))
      for (const operator of common)
        for (const value of values) {
          const where = { [field]: { [operator]: operator === 'oneOf' ? [value, values[0]] : value } }
          expect(
            await GaugeFinder.find(source.gauges(), '', { where }),
            `${field} ${operator} ${value}`,
          ).toEqual(await GaugeFinder.find(rows, '', { where }))
        }
  })

  test('`where` narrows the source', async () => {
    await insert([{ id: 1 }, { id: 2 }, { id: 3 }])
    const found = await SongFinder.find(source.laterSongs(), '')
    expect(found).toMatchObject({ totalCount: 2, items: [{ id: 2 }, { id: 3 }] })
  })

  test('a field that the source lacks is named', async () => {
    await insert([{ id: 1 }])
    const Played = finder({ fields: { id: 'number', plays: 'number' }, defaultSort: ['-plays'] })
    await expect(Played.find(source.songs(), '')).rejects.toThrow(/"plays"/)
  })

  test('related fields give the same pages as an array of the joined rows', async () => {
    await execute(`
    insert into songs (id, title) values (1, 'Émile'), (2, 'Ada'), (3, null);
    insert into takes values (1, 1, 2), (2, null, 1), (3, 2, 1), (4, 3, 3), (5, 1, 2);
    insert into notes ("takeId", text) values (1, 'live'), (1, 'Démo'), (1, 'live'), (2, null), (3, 'demo')`)
    const joined = [
      { id: 1, songId: 1, sideId: 2, song: 'Émile', side: 'Ada', notes: ['Démo', 'live'] },
      { id: 2, songId: null, sideId: 1, song: null, side: 'Émile', notes: [] },
      { id: 3, songId: 2, sideId: 1, song: 'Ada', side: 'Émile', notes: ['demo'] },
      { id: 4, songId: 3, sideId: 3, song: null, side: null, notes: [] },
      { id: 5, songId: 1, sideId: 2, song: 'Émile', side: 'Ada', notes: [] },
    ]
    const TakeFinder = finder({
      fields: { id: 'number', song: 'string', side: 'string', notes: 'string[]' },
      filters: {
        any: { contains: ['song', 'side', 'notes'] },
        note: { matches: 'notes' },
        notSong: { not: 'song' },
        notNote: { not: 'notes' },
        bare: () => ({ notes: null }),
      },
      sorts: ['song', 'side'],
    })
    for (const filter of ['', 'any=emi', 'any=mo', 'note=DEMO', 'notSong=Ada', 'notNote=live', 'bare=1'])
      for (const sort of ['', 'song', '-song', '-side,song'])
        for (const paging of ['', 'perPage=2&page=2']) {
          const query = `${filter}&sort=${sort}&${paging}`
          expect(await TakeFinder.find(source.takes(), query), query).toEqual(
            await TakeFinder.find(joined, query),
          )
        }
  })

  test('an index on foldedText serves the sort', async () => {
    await insert([{ id: 1, title: 'One' }])
    await indexTitles()
    await SongFinder.find(source.songs(), 'sort=title')
    expect(await planOfLast()).toContain('using by_title')
  })
}
