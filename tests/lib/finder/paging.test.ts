import { finder } from 'cellway'
import { expect, test } from 'vitest'
import { linkTo } from '../../../lib/finder/link'

const rows = Array.from({ length: 12 }, (_, id) => ({
  id,
  by: { name: 'zyxé'[id % 4] },
  tags: [{ id: id % 3 }],
}))
const Rows = finder({
  fields: { id: 'number', 'by.name': 'string', 'tags.id': 'number' },
  filters: { tag: { equals: 'tags.id' } },
  sorts: ['by.name'],
})
const ids = ({ items }) => items.map(({ id }) => id)

test.each([
  ['limit=2&offset=4', [4, 5]],
  ['page[limit]=2&page[offset]=11', [11]],
  ['limit=2&offset=-1', [0, 1]],
  [`offset=${'9'.repeat(30)}`, []],
  ['tag=0&sort=by.name', [3, 6, 9, 0]],
])('%s', async (query, expected) => {
  expect(ids(await Rows.find(rows, query))).toEqual(expected)
})

test('the links of a page that starts at an offset go on from its rows, and a new sort starts again', async () => {
  const page = await Rows.find(rows, 'limit=5&offset=3')
  const next = await Rows.find(rows, linkTo(page, { page: page.nextPage }))
  expect([ids(page), ids(next), next.nextPage]).toEqual([[3, 4, 5, 6, 7], [8, 9, 10, 11], null])
  expect(linkTo(page, { page: page.prevPage })).toBe('?limit=5')
  expect(linkTo(page, { sort: 'by.name' })).toBe('?limit=5&sort=by.name')
})

test('a filter named like a paging parameter keeps it', async () => {
  const Limited = finder({
    fields: { id: 'number' },
    filters: { limit: { atLeast: 'id' }, offset: { not: 'id' } },
  })
  const page = await Limited.find(rows, 'limit=2&offset=3')
  expect(ids(page)).toEqual([2, 4, 5, 6, 7, 8, 9, 10, 11])
  expect(linkTo(page, { page: 1 })).toBe('?limit=2&offset=3')
})

test('`nextQuery` walks a list, and a cursor of another sort starts it again', async () => {
  const first = await Rows.scroll(rows, 'sort=-by.name&limit=6')
  const second = await Rows.scroll(rows, first.nextQuery)
  expect([...ids(first), ...ids(second)]).toEqual(ids(await Rows.find(rows, 'sort=-by.name')))
  expect(second).toMatchObject({ nextCursor: null, nextQuery: null })
  expect(ids(await Rows.scroll(rows, { sort: 'by.name', limit: 1, cursor: first.nextCursor }))).toEqual([3])
})

test('a source of your own that cannot scroll says so', async () => {
  await expect(Rows.scroll({ count: async () => 0, read: async () => [] })).rejects.toThrow('`readAfter`')
})
