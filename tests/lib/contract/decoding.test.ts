import { contract, field } from 'cellway'
import { describe, expect, test } from 'vitest'
import { z } from 'zod'
import { errorsOf, formData, submit, valuesOf } from './support.ts'

const one = async (schema, input, locale?) => {
  const result = await submit(contract({ it: schema }), { it: input }, {}, { locale })
  return result.valid ? result.values.it : result.errors.it
}

describe('blanks', () => {
  test.each(['', ' ', '\u00a0\u3000', '\u200b'])('%j is missing, never 0', async (blank) => {
    expect(await one(z.number(), blank)).toEqual(["can't be blank"])
    expect(await one(z.string().min(3), blank)).toEqual(["can't be blank"])
    expect(await one(z.coerce.number().nullable(), blank)).toBe(null)
    expect(await one(z.number().optional(), blank)).toBe(undefined)
    expect(await one(z.number().default(7), blank)).toBe(7)
  })

  test('a nullable field with a default gets it when left out, and null when emptied', async () => {
    const Plan = contract({ days: z.int().nullable().default(7) })
    expect([await valuesOf(Plan, {}), await valuesOf(Plan, { days: '' })]).toEqual([
      { days: 7 },
      { days: null },
    ])
  })

  test('a coercing schema does not make something of nothing', async () => {
    expect(await one(z.coerce.string(), '')).toEqual(["can't be blank"])
    expect(await one(z.coerce.date(), '')).toEqual(["can't be blank"])
  })

  test('emptying a nullable field stores null, and a field that was not sent keeps its value', async () => {
    const Album = contract({ title: z.string(), year: z.int().nullable(), note: z.string().nullable() })
    const result = await submit(Album, { year: '' }, { id: 1, title: 'Blue', year: 1971, note: 'kept' })
    expect(result.values).toEqual({ title: 'Blue', year: null, note: 'kept' })
    expect(result.changes()).toEqual({ year: null })
  })

  test.each([new File([], ''), new File([], 'undefined'), ''])(
    'an untouched file input is absent',
    async (file) => {
      expect(await one(z.file().optional(), file)).toBe(undefined)
      expect(await one(z.file(), file)).toEqual(["can't be blank"])
    },
  )

  test('an optional group that is left empty is absent', async () => {
    const Person = contract({ address: z.object({ street: z.string(), city: z.string() }).nullable() })
    const stored = { id: 1, address: { street: 'High St', city: 'Leeds' } }
    expect(await valuesOf(Person, { 'address.street': '', 'address.city': ' ' }, stored)).toEqual({
      address: null,
    })
    expect(await errorsOf(Person, { 'address.street': '' }, stored)).toEqual({
      'address.street': ["can't be blank"],
    })
  })
})

describe('checkboxes', () => {
  const Post = contract({ published: z.boolean(), tags: z.array(z.enum(['a', 'b'])) })
  const stored = { id: 1, published: true, tags: ['a'] }

  test('unticked and "false" are false', async () => {
    expect((await valuesOf(Post, {}, stored)).published).toBe(false)
    expect((await valuesOf(Post, { published: 'false' }, stored)).published).toBe(false)
    expect((await valuesOf(Post, { published: ['false', 'on'] })).published).toBe(true)
    expect(await valuesOf(contract({ on: z.boolean().default(true) }), {})).toEqual({ on: false })
  })

  test('a drawn form clears only the controls that it showed', async () => {
    expect(await valuesOf(Post, { $drawn: '' }, stored)).toEqual({ published: true, tags: ['a'] })
    expect(await valuesOf(Post, { $shown: ['published', 'tags'] }, stored)).toEqual({
      published: false,
      tags: [],
    })
  })

  test('a document that leaves one out keeps it', async () => {
    expect((await Post.build(stored).validate({})).values.published).toBe(true)
  })

  test('a box that must be ticked says so', async () => {
    expect(await errorsOf(contract({ terms: z.literal(true) }), {})).toEqual({ terms: ['must be accepted'] })
    expect(await one(z.literal(true), 'true')).toBe(true)
  })
})

describe('text', () => {
  test('is trimmed and composed', async () => {
    expect(await one(z.string(), ' \u200bAcu\u0301stico\u00a0')).toBe('Acústico')
    expect(await one(z.string(), ' 東京 ')).toBe('東京')
  })

  test('a password keeps its spaces', async () => {
    expect(await valuesOf(contract({ password: z.string() }), { password: ' e\u0301 ' })).toEqual({
      password: ' é ',
    })
  })

  test('is as long as the browser counted', async () => {
    expect(await one(z.string().max(3), 'a\r\nb')).toBe('a\nb')
    expect(await one(z.string().max(1), '\u0958')).toBe('\u0958')
    expect(await one(z.string().min(2), 'e\u0301')).toBe('e\u0301')
    expect(await one(z.string().min(2), 'e\u0301e\u0301')).toBe('éé')
  })

  test('is not composed where a pile of accents would make that take minutes', async () => {
    const piled = `a${'\u0301\u0323'.repeat(200_000)}`
    expect((await one(z.string(), piled)) === piled).toBe(true)
  })

  test('refuses what no database stores', async () => {
    expect(await one(z.string(), 'a\0b')).toEqual(["has a character that can't be stored"])
    expect((await contract({ it: z.string() }).build().validate({ it: '\ud800' })).valid).toBe(false)
  })
})

describe('numbers', () => {
  test.each([
    ['en', ' 1,234.5 ', 1234.5],
    ['en', '1e3', 1000],
    ['en', '-.5', -0.5],
    ['de', '1.234,5', 1234.5],
    ['de', '1,5', 1.5],
    ['de', '1.5', 1.5],
    ['fr', '1\u202f234,5', 1234.5],
    ['de-CH', '1’234.5', 1234.5],
    ['en-IN', '12,34,567', 1234567],
    ['ar-EG', '١٬٢٣٤٫٥', 1234.5],
    ['hi', '१९९९', 1999],
    ['ja', '１２．５', 12.5],
    ['sv', '\u22123,5', -3.5],
    ['not a locale', '1,000', 1000],
  ])('in %s, %s is %d', async (locale, typed, value) =>
    expect(await one(z.number(), typed, locale)).toBe(value),
  )

  test('what is ambiguous gets a message', async () => {
    expect(await one(z.number(), '1.500', 'de')).toEqual(['could mean 1500 or 1,5'])
    expect(await one(z.number(), '1,5', 'en')).toEqual(['must be a number such as 1234.5'])
    expect(await one(z.int(), '1.500', 'de')).toBe(1500)
  })

  test("a number input's value is never read by locale", async () => {
    expect(
      await valuesOf(contract({ it: z.number() }), { it: '1.500', $drawn: '' }, {}, { locale: 'de' }),
    ).toEqual({ it: 1.5 })
  })

  test.each(['0x10', 'Infinity', '1e999', '1²', '-', '12abc'])('%s is not a number', async (typed) => {
    expect(await one(z.number(), typed)).toEqual(['must be a number'])
  })

  test('big integers keep every digit', async () => {
    expect(await one(z.bigint(), '9,007,199,254,740,993')).toBe(9007199254740993n)
  })
})

describe('dates', () => {
  test.each([
    ['en-US', '3/4/2020', '2020-03-04'],
    ['en-GB', '3/4/2020', '2020-04-03'],
    ['de', '3. 4. 2020', '2020-04-03'],
    ['ja', '２０２０年４月３日', '2020-04-03'],
    [undefined, '23/4/2020', '2020-04-23'],
    [undefined, '0020-04-03', '0020-04-03'],
  ])('in %s, %s is %s', async (locale, typed, day) => {
    expect(await one(z.date(), typed, locale)).toEqual(new Date(day))
    expect(await one(z.iso.date(), typed, locale)).toBe(day)
  })

  test('what is ambiguous or impossible gets a message', async () => {
    expect(await one(z.date(), '3/4/2020')).toEqual(['could mean 2020-04-03 or 2020-03-04'])
    for (const typed of ['3/4/20', '2021-02-30', '2021-01-01T25:00', 'May'])
      expect(await one(z.date(), typed, 'en-GB')).toEqual(['must be a date such as 2001-12-31'])
  })

  test('a date that was not touched keeps its time', async () => {
    const result = await submit(
      contract({ at: z.date() }),
      { at: '2020-04-03' },
      { id: 1, at: new Date('2020-04-03T10:00Z') },
    )
    expect(result.changes()).toEqual({})
  })
})

describe('sources', () => {
  const Order = contract({
    due: z.date(),
    size: z.enum(['s', 'm']),
    tags: z.array(z.string()),
    limit: z.union([z.int(), z.literal('none')]),
    pay: z.discriminatedUnion('by', [
      z.object({ by: z.literal('card'), last4: z.string().length(4) }),
      z.object({ by: z.literal('invoice'), days: z.int() }),
    ]),
  })
  const expected = {
    due: new Date('2020-04-03'),
    size: 'm',
    tags: ['x', 'y'],
    limit: 5,
    pay: { by: 'invoice', days: 30 },
  }
  const query = 'due=2020-04-03&size=m&tags[]=x&tags[]=y&limit=5&pay.by=invoice&pay[days]=30&pay.last4='

  test.each([
    ['URLSearchParams', new URLSearchParams(query)],
    ['FormData', formData({ ...Object.fromEntries(new URLSearchParams(query)), 'tags[]': ['x', 'y'] })],
    ['JSON', JSON.parse(JSON.stringify(expected))],
    ['a document of strings', { ...expected, limit: '5', pay: { by: 'invoice', days: '30' } }],
  ])('%s gives the same values', async (_, input) => {
    expect((await Order.build().validate(input)).values).toEqual(expected)
  })

  test('choosing another member of a union drops what the old one held', async () => {
    const stored = { id: 1, pay: { by: 'card', last4: '1234', note: 'kept' } }
    const result = await submit(Order.pick('pay'), { 'pay.by': 'invoice', 'pay.days': '30' }, stored)
    expect(result.changes()).toEqual({ pay: { by: 'invoice', days: 30, note: 'kept' } })
  })

  test.each([
    ['it=1', 1],
    ['it[0]=a&it[1]=b', ['a', 'b']],
    ['it.by=flat&it.to=x', { by: 'flat', to: 'x' }],
    ['it.by=deep&it.to.city=x', { by: 'deep', to: { city: 'x' } }],
    ['it.by=inner&it.how=sea&it.days=3', { by: 'inner', how: 'sea', days: 3 }],
  ])('%s reaches its member of a union, whatever the others hold there', async (query, it) => {
    const inner = z.literal('inner')
    const Tagged = z.discriminatedUnion('by', [
      z.object({ by: z.literal('flat'), to: z.string() }),
      z.object({ by: z.literal('deep'), to: z.object({ city: z.string() }) }),
      z.discriminatedUnion('how', [
        z.object({ by: inner, how: z.literal('air') }),
        z.object({ by: inner, how: z.literal('sea'), days: z.int() }),
      ]),
    ])
    const Any = contract({ it: z.union([z.int(), z.array(z.string()), Tagged]) })
    expect((await Any.build().validate(new URLSearchParams(query))).values).toEqual({ it })
  })

  test("a union's own checks run", async () => {
    const Checked = contract({ pay: Order.schema.shape.pay.refine(({ days }) => days < 9, 'is too late') })
    expect(await errorsOf(Checked, { 'pay.by': 'invoice', 'pay.days': '30' })).toEqual({
      pay: ['is too late'],
    })
  })

  test('errors in a union name their field', async () => {
    const Pay = Order.pick('pay', 'limit')
    expect(await errorsOf(Pay, { limit: 'none', 'pay.by': 'cash' })).toEqual({
      'pay.by': ['is not one of the choices'],
    })
    expect(await errorsOf(Pay, { limit: 'none', 'pay.by': 'card', 'pay.last4': '1' })).toEqual({
      'pay.last4': ['must be 4 characters'],
    })
  })

  test('a document of the wrong shape gets messages', async () => {
    const { errors } = await Order.build().validate({ due: 5, size: {}, tags: 'x', limit: [], pay: 3 })
    expect(errors).toEqual({
      due: ['must be a date'],
      size: ['is not one of the choices'],
      tags: ['must be a list'],
      limit: ['is invalid'],
      pay: ['must be a group of fields'],
    })
    for (const input of [null, [], 'text'])
      expect((await Order.build().validate(input)).errors).toHaveProperty([''])
  })

  test('a codec shows the model in its input form, and a transform runs once', async () => {
    const cents = z.codec(z.number(), z.int(), { decode: (n) => Math.round(n * 100), encode: (n) => n / 100 })
    const Price = contract({ price: cents, doubled: z.number().transform((n) => n * 2) })
    const stored = { id: 1, price: 1250, doubled: 4 }
    expect((await Price.form(stored)).values.price).toEqual(['12.5'])
    expect(await valuesOf(Price, { price: '13' }, stored)).toEqual({ price: 1300, doubled: 4 })
  })
})

describe('names', () => {
  const Album = contract({ title: z.string(), tracks: z.array(z.object({ name: z.string() })) })

  test('only declared paths are read', async () => {
    const fields = JSON.parse(
      '{"__proto__.x":"1","constructor":"1","constructor.prototype.x":"1","tracks[0].__proto__.x":"1"}',
    )
    const more = {
      $ACTION_ID_1: '',
      admin: 'true',
      'title.x': '1',
      'tracks[-1].name': 'x',
      'tracks[': 'x',
      title: 'Blue',
    }
    expect(await valuesOf(Album, { ...fields, ...more })).toEqual({ title: 'Blue', tracks: [] })
    const document = JSON.parse('{"__proto__":{"x":1},"title":"Blue","admin":true}')
    expect((await Album.build().validate(document)).sync()).toEqual({ title: 'Blue', tracks: [] })
    expect({}.x).toBe(undefined)
  })

  test('rows are read in the order of their numbers, and an unnumbered one comes last', async () => {
    const Tags = contract({ tags: z.array(z.string()) })
    const query = new URLSearchParams('tags[2]=c&tags[]=d&tags.0=a&tags[1]=x&tags[1]=b&tags=e')
    expect((await Tags.build().validate(query)).values.tags).toEqual([...'abcde'])
  })

  test('an offered list refuses other values, but not the stored one', async () => {
    const options = async () => [{ value: 1, label: 'Joni' }]
    const Choice = contract({ artistId: field(z.int(), { options }) })
    expect(await errorsOf(Choice, { artistId: '2' })).toEqual({ artistId: ['is not one of the choices'] })
    expect(await errorsOf(Choice, { artistId: '2' }, { artistId: 2 })).toEqual({})
  })
})
