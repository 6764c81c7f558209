import { contract, field } from 'cellway'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { z } from 'zod'

const viewOf = async (schema) => (await contract({ it: schema }).form()).fields.it

test.each([
  ['text', z.string().min(2).max(9), { required: true, minLength: 2, maxLength: 9 }],
  ['textarea', z.string().max(2000).nullable(), { maxLength: 2000 }],
  ['url', z.url().optional(), {}],
  ['number', z.int().positive().lt(10), { required: true, min: 1, max: 9, step: 1 }],
  ['number', z.number().gt(0.1).multipleOf(0.25).default(1), { min: 0.25, step: 0.25 }],
  ['number', z.uint32().max(9).optional(), { min: 0, max: 9, step: 1 }],
  ['number', z.number().optional(), { step: 'any' }],
  ['text', field(z.number().optional(), { control: 'text' }), { inputMode: 'decimal' }],
  ['date', z.date().min(new Date('2020-01-01T10:00Z')).optional(), { min: '2020-01-02' }],
  ['date', z.iso.date(), { required: true, max: '9999-12-31' }],
  ['select', z.enum(['a']), { required: true }],
  ['select', z.array(z.enum(['a'])), { multiple: true }],
  ['checkbox', z.boolean(), {}],
  ['checkbox', z.literal(true), { required: true }],
  ['file', z.file().mime(['image/png']), { required: true, accept: 'image/png' }],
  ['file', z.array(z.file()), { multiple: true }],
])('a schema picks its control and constraints: %s %#', async (control, schema, attributes) => {
  const view = await viewOf(schema)
  const { pattern, ...others } = view.attributes
  expect([view.control, others]).toEqual([control, attributes])
})

test("labels come from the name, zod's metadata or the field", async () => {
  const { fields } = await contract({
    artistId: z.int(),
    passwordConfirmation: z.string(),
    a: z.string().meta({ title: 'Alpha', description: 'First' }),
    categories: z.array(z.string()),
  }).form()
  expect(Object.values(fields).map(({ label }) => label)).toEqual([
    'Artist',
    'Password confirmation',
    'Alpha',
    'Categories',
  ])
  expect([fields.a.hint, fields.categories.rowLabel, fields.passwordConfirmation.control]).toEqual([
    'First',
    'Category',
    'password',
  ])
})

test('defaults and prefills fill what the model lacks, and a list starts with the rows it needs', async () => {
  const Order = contract({
    size: z.int().default(2),
    by: field(z.string(), { prefill: async ({ viewer }) => viewer }),
    lines: field(z.array(z.object({ sku: z.string(), count: z.int().default(1) })).min(2), {
      prefill: [{ sku: 'A' }],
    }),
  })
  expect((await Order.form({}, { viewer: 'Ada' })).values).toMatchObject({
    size: ['2'],
    by: ['Ada'],
    lines: ['0', '1'],
    'lines[0].sku': ['A'],
    'lines[0].id': [],
    'lines[1].count': ['1'],
  })
  expect((await Order.form({ size: 5, by: 'Grace' }, { viewer: 'Ada' })).values).toMatchObject({
    size: ['5'],
    by: ['Grace'],
  })
})

test.each([
  ['an e-mail address', z.email(), ['a@b', 'a@b.co', 'a..b@c.de', "o'x+y-z@a-b.org"]],
  ['a slug', z.string().regex(/^[a-z0-9_-]+$/), ['a-b', 'a b']],
  [
    'several expressions',
    z
      .string()
      .regex(/[(|)/]/)
      .regex(/[\w.-]\d/)
      .startsWith('a.'),
    ['a.1(', 'ab1(', 'a.('],
  ],
  ['either case', z.string().regex(/^(?<first>a|é)[^b]\x62*$/i), ['AaB', 'aB', 'É1']],
  ['either case, by Unicode', z.string().regex(/^[k-s]\p{Lu}$/iu), ['\u212aa', 'ſé']],
  ['two that refer back', z.string().regex(/(a)\1/).regex(/(b)\1/), ['aabb', 'aaba']],
  ['needless escapes', z.string().regex(new RegExp('^a\\-\\_{]?')), ['a-_{', 'a-']],
  ['a length', z.string().min(3), ['😀😀', '😀😀😀', 'a b']],
])("the browser's pattern for %s accepts what the schema does", async (_, schema, examples) => {
  const pattern = new RegExp(`^(?:${(await viewOf(schema)).attributes.pattern})$`, 'v')
  const text = fc
    .string({ unit: fc.constantFrom(...'abAB1.@-_(/ '), minLength: 1 })
    .map((typed) => typed.trim() || 'a')
  const agrees = (typed) => pattern.test(typed) === schema.safeParse(typed).success
  fc.assert(fc.property(text, agrees), { seed: 4, numRuns: 500, examples: examples.map((each) => [each]) })
})

test('a pattern about text that the schema has rewritten is left to the server', async () => {
  const slug = /^[a-z]+$/
  expect((await viewOf(z.string().toLowerCase().regex(slug).optional())).attributes).toEqual({})
  expect((await viewOf(z.string().trim().regex(slug).optional())).attributes.pattern).toContain('[a-z]')
})

test('a lock that the stored model lacks is an error, also over several models', async () => {
  const Shop = contract({ name: field(z.string(), { on: 'shop' }) }).lock('version')
  const shop = { id: 1, version: 2 }
  await expect(Shop.form({ id: 1, edition: 2 })).rejects.toThrow('locks "version", which its model does not')
  await expect(Shop.form({ shop })).rejects.toThrow('locks "version"')
  expect((await Shop.form({ shop, version: 2 })).hidden).toEqual(['version'])
  expect((await Shop.form({ shop: {} })).hidden).toEqual([])
})

test('extending by a contract takes over its lock', async () => {
  const Extended = contract({}).extend(contract({ name: z.string() }).lock('version'))
  expect((await Extended.form({ id: 1, version: 2 })).hidden).toEqual(['version'])
})

const sharing = (...values) =>
  viewOf(
    z.discriminatedUnion(
      'kind',
      values.map((value, at) => z.object({ kind: z.literal(`k${at}`), value })),
    ),
  )

test.each([
  [z.string().max(4), z.string().max(34), 'text', { maxLength: 34 }],
  [z.int().min(1).max(5), z.number().min(0), 'number', { min: 0, step: 'any' }],
  [z.int().max(5), z.email(), 'text', {}],
  [z.url(), z.string(), 'text', {}],
])(
  "a name that a union's members share takes what either does (%#)",
  async (one, other, control, attributes) => {
    const { value } = (await sharing(one, other)).fields
    expect([value.control, value.attributes]).toEqual([control, attributes])
  },
)

test('a shared name that one control cannot draw is an error', async () => {
  await expect(sharing(z.object({ card: z.string() }), z.object({ iban: z.string() }))).rejects.toThrow(
    'Give each a name of its own',
  )
})
