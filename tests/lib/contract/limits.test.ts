import { contract } from 'cellway'
import { expect, test } from 'vitest'
import { z } from 'zod'
import { errorsOf, formData } from './support.ts'

const Album = contract({ title: z.string(), tracks: z.array(z.object({ name: z.string() })) })
const Nest = z.object({
  name: z.string().optional(),
  get in() {
    return Nest.optional()
  },
})

test.each([
  ['has more than 20,000 fields', 20_000, (count) => ({ other: Array(count).fill('') })],
  ['has more than 5000 rows', 5_000, (count) => ({ tags: Array(count).fill('x') })],
  ['is nested more than 12 levels deep', 12, (count) => ({ [`${'in.'.repeat(count)}name`]: 'x' })],
  ['holds more than 1,000,000 bytes of text', 1_000_000, (count) => ({ name: 'x'.repeat(count) })],
])('by default a form is refused when it %s', async (words, most, fields) => {
  const Any = contract({ ...Nest.shape, tags: z.array(z.string()) })
  expect(await errorsOf(Any, fields(most))).toEqual({})
  expect(await errorsOf(Any, fields(most + 1))).toEqual({ '': [`The form ${words}.`] })
})

test('a huge row number is refused without making the rows', async () => {
  expect(await errorsOf(Album, { 'tracks[1000000000].name': 'x' })).toEqual({
    '': ['The form has more than 5000 rows.'],
  })
})

test('each limit holds for forms and for documents', async () => {
  const Tree = z.object({
    name: z.string().optional(),
    get child() {
      return Tree.optional()
    },
  })
  const Small = Album.extend({ tree: Tree.optional() }).limit({ fields: 4, rows: 3, depth: 2, bytes: 10 })
  const refusal = async (input) => (await Small.build().validate(input)).errors['']?.[0]
  const rows = (length) => Array.from({ length }, () => ({ name: 'x' }))

  expect(await refusal(formData({ junk: ['1', '2', '3', '4', '5'] }))).toBe(
    'The form has more than 4 fields.',
  )
  expect(await refusal({ title: 'x', tracks: rows(3), tree: { name: 'x' } })).toBe(
    'The form has more than 4 fields.',
  )
  expect(await refusal({ tracks: rows(4) })).toBe('The form has more than 3 rows.')
  expect(await refusal(formData({ title: 'éééééé' }))).toBe('The form holds more than 10 bytes of text.')
  expect(await refusal({ title: 'x'.repeat(11) })).toBe('The form holds more than 10 bytes of text.')
  expect(await refusal(formData({ 'tree.child.child.name': 'x' }))).toBe(
    'The form is nested more than 2 levels deep.',
  )
  expect(await refusal({ tree: { child: { child: {} } } })).toBe(
    'The form is nested more than 2 levels deep.',
  )
})

test('a big integer has at most 400 digits', async () => {
  const Big = contract({ it: z.bigint() })
  expect(await errorsOf(Big, { it: '9'.repeat(400) })).toEqual({})
  expect(await errorsOf(Big, { it: '9'.repeat(401) })).toEqual({ it: ['must be a whole number'] })
})

test('unions inside unions cannot multiply the work without end', async () => {
  const Any = z.lazy(() => z.union([1, 2, 3, 4].map((tag) => z.object({ in: Inner, tag: z.literal(tag) }))))
  const Inner = Any.optional()
  expect(await errorsOf(contract({ in: Any }), { [`${'in.'.repeat(12)}tag`]: '5' })).toEqual({
    '': ['The form is too intricate to read.'],
  })
})

test('a group that contains itself is drawn as deep as it is read', async () => {
  const { echoed, values } = await contract(Nest.shape)
    .limit({ depth: 2 })
    .form({ in: { in: { name: 'x' } } })
  expect([echoed, values['in.in.name']]).toEqual(['name,in.name,in.in.name', ['x']])
})
