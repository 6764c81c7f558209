import { finder } from 'cellway'
import { describe, expect, test } from 'vitest'

const songs = [
  { id: 1, title: 'Acústico', year: 1999, tags: ['Pop'], live: true, at: new Date('2020-01-01') },
  { id: 2, title: 'ACUSTICO II', year: null, tags: [], live: false, at: new Date('2021-01-01') },
  { id: 3, title: '100% Live', year: 1975, tags: ['Rock', 'Pop'], live: true, at: new Date('2022-01-01') },
  { id: 4, title: 'snake_case', year: 1999, tags: ['Rock'], live: false, at: new Date('2023-01-01') },
  { id: 5, title: 'Straße nach Łódź', year: 2004, tags: ['Folk'], live: false, at: new Date('2024-01-01') },
  { id: 6, title: "Don't Stop", year: 1975, tags: [], live: false, at: new Date('2025-01-01') },
]

const fields = {
  id: 'number',
  title: 'string',
  year: 'number',
  tags: 'string[]',
  live: 'boolean',
  at: 'date',
} as const

const SongFinder = finder({
  fields,
  filters: {
    title: { contains: 'title' },
    q: { contains: ['title', 'tags'] },
    starts: { startsWith: 'title' },
    ends: { endsWith: 'title' },
    year: { equals: 'year' },
    notYear: { not: 'year' },
    after: { greaterThan: 'year' },
    since: { atLeast: 'year' },
    before: { lessThan: 'year' },
    until: { atMost: 'year' },
    ids: { oneOf: 'id' },
    tags: { oneOf: 'tags' },
    tag: { matches: 'tags' },
    live: { equals: 'live' },
    newer: { greaterThan: 'at' },
    decade: (text) =>
      /^\d{3}0s$/.test(text) && { year: { atLeast: parseInt(text), lessThan: parseInt(text) + 10 } },
  },
  sorts: ['title', 'year'],
  perPage: { default: 10, min: 2, max: 20 },
})

const ids = async (params, options?) =>
  (await SongFinder.find(songs, params, options)).items.map(({ id }) => id)

describe('filters', () => {
  test.each([
    ['title=acustico', [1, 2]],
    ['title=ACU%CC%81STICO', [1, 2]],
    ['title=strasse+nach+lodz', [5]],
    ['title=don’t', [6]],
    ['title=%25', [3]],
    ['title=_', [4]],
    ['title=++live+', [3]],
    ['q=ol', [5]],
    ['starts=s', [4, 5]],
    ['ends=ico', [1]],
    ['year=1999', [1, 4]],
    ['notYear=1999', [2, 3, 5, 6]],
    ['after=1999', [5]],
    ['since=1999', [1, 4, 5]],
    ['before=1999', [3, 6]],
    ['until=1999', [1, 3, 4, 6]],
    ['ids=1,3&ids=5', [1, 3, 5]],
    ['tags=Folk&tags=Rock', [3, 4, 5]],
    ['tag=pop', [1, 3]],
    ['live=true', [1, 3]],
    ['newer=2023-06-01', [5, 6]],
    ['decade=1970s', [3, 6]],
    ['tag=rock&year=1999', [4]],
    ['filter[title]=live', [3]],
    ['ids[]=1&ids[]=2', [1, 2]],
    ['ids[0]=1&filter[ids][]=2', [1, 2]],
    ['before=.5', []],
    ['after=1999.', [5]],
    ['year=1.999e+3', [1, 4]],
    [`year=${'9'.repeat(21)}`, []],
    ['after=1e999', []],
    ['live=no', [2, 4, 5, 6]],
    ['newer=2024-01-01T00:00', [6]],
    ['newer=2024-01-01T00:00+02:00', [5, 6]],
    [{ newer: new Date('2024-06-01'), ids: [5n, 6n] }, [6]],
  ])('%s finds %j', async (query, expected) => {
    expect(await ids(query)).toEqual(expected)
  })

  test('a filter may itself be named with brackets', async () => {
    const Bracketed = finder({ fields, filters: { 'id[]': { oneOf: 'id' } } })
    expect((await Bracketed.find(songs, 'id[]=1&id[]=2')).totalCount).toBe(2)
  })

  test.each([
    'year=abc',
    'year=0x10',
    'newer=2023-02-30',
    'newer=1/2/2023',
    'live=maybe',
    'decade=soon',
    'ids=x,y',
    'title=',
    'title=%00',
    'colour=red',
    '__proto__=1&constructor=2',
    'sort=id;drop&page=-1&perPage=x',
  ])('%s is ignored', async (query) => {
    const page = await SongFinder.find(songs, query)
    expect(page).toMatchObject({ items: songs, currentPage: 1, perPage: 10, sort: '' })
    expect(page.filters).toEqual({})
  })

  test("parameters can be a string, URLSearchParams or Next's searchParams", async () => {
    expect(await ids(new URLSearchParams({ year: '1975' }))).toEqual([3, 6])
    expect(await ids({ ids: ['1', '2'], title: undefined, year: { a: 1 } })).toEqual([1, 2])
  })

  test('the call can narrow the source, and no parameter widens it again', async () => {
    expect(await ids('tag=pop', { where: { year: 1975 } })).toEqual([3])
    expect(await ids('year=1999', { where: { year: 1975 } })).toEqual([])
    expect(await ids('', { where: { or: [{ year: null }, { title: { endsWith: 'STOP' } }] } })).toEqual([
      2, 6,
    ])
  })

  test('an undefined condition is refused rather than skipped', async () => {
    await expect(ids('', { where: { year: undefined } })).rejects.toThrow('"year" is undefined')
  })
})

describe('sorts', () => {
  test.each([
    ['sort=title', [3, 1, 2, 6, 4, 5]],
    ['sort=year', [3, 6, 1, 4, 5, 2]],
    ['sort=-year', [5, 4, 1, 6, 3, 2]],
    ['sort=year,-title', [6, 3, 4, 1, 5, 2]],
    ['sort=-at,year,-year', [3, 6, 1, 4, 5, 2]],
  ])('%s gives %j', async (query, expected) => {
    expect(await ids(query)).toEqual(expected)
  })

  test('the default applies until an allowed sort is asked for', async () => {
    const Newest = finder({ fields, sorts: ['title'], defaultSort: ['-at'] })
    expect(await Newest.find(songs, 'sort=at')).toMatchObject({ sort: '-at', items: songs.toReversed() })
    expect(await Newest.find(songs, 'sort=title')).toMatchObject({ sort: 'title' })
  })
})

describe('paging', () => {
  test('a page knows its neighbours, the totals and what was asked', async () => {
    expect(await SongFinder.find(songs, 'since=1900&page=2&perPage=2&view=grid')).toEqual({
      items: [songs[3], songs[4]],
      currentPage: 2,
      prevPage: 1,
      nextPage: 3,
      totalPages: 3,
      totalCount: 5,
      perPage: 2,
      sort: '',
      filters: { since: '1900' },
      query: 'since=1900&page=2&perPage=2&view=grid',
    })
  })

  test.each([
    ['perPage=0', 2],
    ['perPage=999', 20],
    ['page[size]=3', 3],
  ])('%s gives pages of %i', async (query, perPage) => {
    expect(await SongFinder.find(songs, query)).toMatchObject({ perPage })
  })

  test('a page past the end is empty and leads back to the last one', async () => {
    const page = await SongFinder.find(songs, `perPage=2&page=${'9'.repeat(400)}`)
    expect(page).toMatchObject({ items: [], nextPage: null, prevPage: 3, totalPages: 3 })
  })
})

test.each([
  [{ fields, sorts: ['length'] }, 'no field "length"'],
  [{ fields: { title: 'string' } }, 'no field "id"'],
  [{ fields, filters: { year: { contains: 'year' } } }, 'needs text'],
  [{ fields, perPage: { min: 9, max: 3 } }, 'perPage is impossible'],
])('a wrong definition fails at once: %#', (definition, message) => {
  expect(() => finder(definition)).toThrow(message)
})

test.each(['page', 'perPage', 'sort'])('a filter cannot be named %s', (name) => {
  expect(() => finder({ fields, filters: { [name]: { equals: 'year' } } })).toThrow('another name')
})
