import { configure, contract, field } from 'cellway'
import * as v from 'valibot'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { z } from 'zod'
import * as mini from 'zod/mini'
import { z as z3 } from 'zod/v3'
import { FIELD_TYPES } from '../../../lib/cli/field-types.ts'
import { errorsOf, submit, valuesOf } from './support.ts'
import { throughForm } from './through-form.tsx'

const outcome = (result) => (result.valid ? result.values.it : result.errors)
const typed = async (schema, it, locale?) =>
  outcome(await submit(contract({ it: schema }), { it }, {}, { locale }))
const sent = async (schema, it) => outcome(await contract({ it: schema }).build().validate({ it }))
const viewOf = async (schema, it?) => (await contract({ it: schema }).form({ it })).fields.it

/** Opens the form for a stored model, makes these edits, and posts it. */
async function edited(fields, stored, edits = {}) {
  const [Any, model] = [contract(fields), { id: 1, ...stored }]
  return Any.build(model).validate(await throughForm(Any, model, {}, edits))
}
const changesOf = async (...given) => {
  const result = await edited(...given)
  return result.valid ? result.changes() : { errors: result.errors }
}

describe("an app's own schema", () => {
  const Stay = z
    .object({ from: z.int(), to: z.int() })
    .refine(({ from, to }) => from < to, { path: ['to'], error: 'must come later' })

  test('makes a contract, with its refinements', async () => {
    for (const Made of [contract(Stay), contract(Stay).extend({}).lock('version'), contract({}).extend(Stay)])
      expect(await errorsOf(Made, { from: '2', to: '1' })).toEqual({ to: ['must come later'] })
    expect(await valuesOf(contract(Stay), { from: '1', to: '2' })).toEqual({ from: 1, to: 2 })
    expect(await errorsOf(contract(z.object({}).refine(() => false)), {})).toEqual({
      '': ['These values are not valid together.'],
    })
    expect(() => contract(Stay).pick('to')).toThrow('has a refinement')
  })

  test('has a refinement with `when` run beside the errors of other fields', async () => {
    const when = ({ issues }) => issues.every(({ path }) => path[0] === 'name')
    const Pair = contract(
      z
        .object({ name: z.string(), a: z.int(), b: z.int() })
        .refine(({ a, b }) => a === b, { path: ['b'], when }),
    )
    expect(Object.keys(await errorsOf(Pair, { a: '1', b: '2' }))).toEqual(['name', 'b'])
    expect(Object.keys(await errorsOf(Pair, { name: 'x', b: '2' }))).toEqual(['a'])
  })

  test('may be from zod/mini, or an intersection', async () => {
    const name = field(mini.string().check(mini.maxLength(3)), { label: 'Nick' })
    const Both = contract(mini.intersection(mini.object({ name }), Stay))
    expect((await Both.form()).fields.name).toMatchObject({ label: 'Nick', attributes: { maxLength: 3 } })
    expect(Object.keys(await errorsOf(Both, { name: 'long', from: '2', to: '1' }))).toEqual(['name', 'to'])
  })

  test.each([
    ['is a schema from valibot', () => contract(v.object({ a: v.string() }))],
    ['The field "a" is a schema from valibot', () => contract({ a: v.string() })],
    ['is a schema from zod 3', () => contract(z3.object({}))],
    ['field() is a schema from valibot', () => field(v.string(), {})],
    ['The field "a" is not a schema', () => contract({ a: z.string })],
    ['transform its fields instead', () => contract(Stay.transform(String))],
    ['Make the schema one of its fields', () => contract(z.union([Stay, z.object({})]))],
    ['"__proto__"', () => contract({ ['__proto__']: z.string() })],
  ])('or else the error says: %s', (message, make) => expect(make).toThrow(message))

  test("if strict refuses a document's other keys, and if loose never saves them on the record", async () => {
    const Strict = contract(z.strictObject({ a: z.int() })).lock('version')
    expect((await Strict.build().validate({ a: 1, version: 1, b: 2 })).errors).toEqual({
      b: ['is not a known field'],
    })
    expect(await errorsOf(Strict, { a: '1', b: '2' })).toEqual({})

    const inner = z.looseObject({ n: field(z.int().optional(), { from: 'count' }) })
    const result = await contract(z.looseObject({ inner }))
      .build()
      .validate({ role: 'admin', inner: { x: 1, count: 'x' } })
    expect([result.values.role, result.changes()]).toEqual(['admin', { inner: { x: 1 } }])
  })

  test('keeps options and rules through checks that are added later', async () => {
    const Inner = contract({ n: z.int() }).rule('n', () => 'is refused')
    const Outer = contract({
      plan: field(z.string(), { readOnly: true }).max(9).describe('Yours').min(1),
      token: field(z.string(), { writeOnly: true }).max(9),
      inner: Inner.schema.refine(() => true).optional(),
    })
    const model = { id: 1, plan: 'free', token: 'secret' }
    expect((await submit(Outer, { plan: 'gold', token: 'new' }, model)).changes()).toEqual({ token: 'new' })
    expect(JSON.stringify(await Outer.form(model))).not.toContain('secret')
    expect(await errorsOf(Outer, { token: 'new', 'inner.n': '1' }, model)).toEqual({
      'inner.n': ['is refused'],
    })
  })
})

describe('a blank', () => {
  test.each([
    z.email().or(z.literal('')),
    z.enum(['', 'a']),
    z.enum(['', 'a']).default('a'),
    z.union([z.url(), z.string().length(0)]),
    z.union([z.int(), z.boolean(), z.literal('')]),
    z.string().min(0),
  ])('is the empty text where the schema names it (%#)', async (schema) => {
    expect([await typed(schema, ' '), await sent(schema, '')]).toEqual(['', ''])
    expect((await viewOf(schema)).attributes.required).toBe(undefined)
  })

  test('does not change the control, the messages or a stored null', async () => {
    const it = z.email().or(z.literal(''))
    expect((await viewOf(it)).control).toBe('email')
    expect((await typed(it, 'a@')).it[0]).toMatch('must be an e-mail address')
    expect(await typed(z.int().or(z.null()), 'x')).toEqual({ it: ['must be a whole number'] })
    expect(await changesOf({ it }, { it: null })).toEqual({})
  })

  test('is refused in a required text, even over a stored empty one', async () => {
    expect(await changesOf({ it: z.string() }, { it: '' })).toEqual({ errors: { it: ["can't be blank"] } })
  })
})

test.each([
  [z.string().min(1, 'Mine'), ''],
  [z.string('Other').trim().nonempty('Mine'), ' '],
  [z.string().pipe(z.string().min(1, 'Mine')), ''],
  [z.string().refine(Boolean, 'Mine'), ''],
  [z.string('Mine'), ''],
  [z.email('Mine'), ''],
  [z.number('Mine'), 'abc'],
  [z.number('Mine'), ''],
  [z.number({ error: ({ input }) => (input === undefined ? 'Other' : 'Mine') }).nullable(), 'abc'],
  [z.coerce.number('Mine'), ''],
  [z.bigint('Mine'), '1.5'],
  [z.date('Mine'), 'May'],
  [z.iso.date('Mine'), 'May'],
  [z.enum(['a'], 'Mine'), ''],
  [z.union([z.int(), z.date()], 'Mine'), 'abc'],
  [z.int('Mine').or(z.literal('')), '1.5'],
  [z.file().min(1, 'Mine'), new File([], 'a.txt')],
])("the schema's own message is shown (%#)", async (schema, input) => {
  expect(await typed(schema, input)).toEqual({ it: ['Mine'] })
})

describe('z.preprocess', () => {
  const price = z.preprocess((text) => Number(String(text).replace('$', '')), z.number().max(9))

  test('gets what was typed, in a control that can hold it', async () => {
    expect([await typed(price, ' $5'), await typed(price, '$50')]).toEqual([5, { it: ['must be at most 9'] }])
    expect((await viewOf(price)).control).toBe('text')
    expect(await changesOf({ it: price }, { it: 5 }, { it: '$6' })).toEqual({ it: 6 })
  })

  test.each([
    ['a blank is never 0', price, '', { it: ["can't be blank"] }],
    ['nor is an optional one', z.preprocess(Number, z.number().nullable()), '', null],
    ['a function may fill a blank in', z.preprocess((n) => n ?? 3, z.int()), '', 3],
    [
      'one for numbers gets a number',
      z.preprocess((n) => (typeof n === 'number' ? n * 100 : n), z.int()),
      '5',
      500,
    ],
    ['the locale reads what it cannot', z.preprocess(parseFloat, z.number()), '1,5', 1.5],
    ['it may make a list', z.preprocess((text) => text.split(','), z.array(z.int())), '1,2', [1, 2]],
    ['or a group', z.preprocess((text) => JSON.parse(text), z.object({ a: z.int() })), '{"a":1}', { a: 1 }],
    [
      'what it chokes on is refused',
      z.preprocess((text) => JSON.parse(text), z.object({})),
      '{',
      { it: ['is invalid'] },
    ],
  ])('%s', async (_, schema, input, expected) => expect(await typed(schema, input, 'de')).toEqual(expected))

  test('does not run again on a group that was not edited', async () => {
    const it = z.preprocess(({ n }) => ({ n: n * 100 }), z.object({ n: z.int() }))
    expect(await changesOf({ it }, { it: { n: 500 } })).toEqual({})
    expect(await changesOf({ it }, { it: { n: 500 } }, { 'it.n': '6' })).toEqual({ it: { n: 600 } })
  })

  test('passes on a failure that is not about the input', async () => {
    const failing = z.preprocess(() => Promise.reject(new Error('No database')), z.int())
    await expect(typed(failing, '1')).rejects.toThrow('No database')
  })
})

describe('rows', () => {
  const [A, B] = [z.object({ name: z.string() }), z.object({ n: z.int() })]
  const rows = [
    { id: 7, name: 'b', n: 1 },
    { id: 8, name: 'c', n: 2 },
  ]

  test('of an intersection have the fields of both', async () => {
    const it = z.array(A.and(B))
    expect(Object.keys((await viewOf(it)).fields)).toEqual(['name', 'n'])
    expect(await changesOf({ it }, { it: rows }, { 'it[1].n': '3' })).toEqual({
      it: [{ id: 7 }, { id: 8, n: 3 }],
    })
  })

  test.each(['transform', 'overwrite'])('keep their ids when a %s sorts them', async (method) => {
    const it = z.array(A)[method]((all) => all.toSorted((a, b) => a.name.localeCompare(b.name)))
    expect(await changesOf({ it }, { it: rows }, { 'it[1].name': 'a' })).toEqual({
      it: [{ id: 8, name: 'a' }, { id: 7 }],
    })
  })

  test('keep their ids when each is transformed', async () => {
    const it = z.array(B.transform(({ n }) => ({ n, twice: 2 * n })))
    expect(await changesOf({ it }, { it: rows }, { 'it[1].n': '3' })).toEqual({
      it: [{ id: 7 }, { id: 8, n: 3, twice: 6 }],
    })
  })

  test('are not all replaced by a catch for one typo in a form', async () => {
    const { errors } = await edited({ it: z.array(B).catch([]) }, { it: rows }, { 'it[0].n': 'x' })
    expect(errors).toEqual({ 'it[0].n': ['must be a whole number'] })
  })
})

describe('a time', () => {
  const picker = (schema) => field(schema, { control: 'datetime-local' })

  test('is kept when another field is edited', async () => {
    const fields = { title: z.string(), at: picker(z.iso.datetime().nullable()) }
    const stored = { title: 'A', at: '2024-05-01T09:30:15.250Z' }
    expect((await contract(fields).form(stored)).values.at).toEqual(['2024-05-01T09:30'])
    expect(await changesOf(fields, stored, { title: 'B' })).toEqual({ title: 'B' })
    expect(await changesOf(fields, stored, { at: '' })).toEqual({ at: null })
  })

  test.each([
    [picker(z.iso.datetime()), '2024-05-01T09:30', /^2024-05-01T09:30(:00)?Z$/],
    [picker(z.iso.datetime({ precision: 3 })), '2024-05-01T09:30', '2024-05-01T09:30:00.000Z'],
    [picker(z.iso.datetime({ local: true, precision: 0 })), '2024-05-01T09:30', /^2024-05-01T09:30:00$/],
    [z.iso.time({ precision: 0 }), '09:30', '09:30:00'],
  ])('that was picked is written as the schema wants it (%#)', async (schema, picked, written) => {
    expect(await typed(schema, picked)).toMatch(written)
  })
})

describe('a stored value of another type', () => {
  class Decimal {
    toString = () => '9.50'
  }
  const at = new Date('2024-05-01T09:30:00Z')

  test.each([
    [z.number(), '9.50', 9.5],
    [z.number(), new Decimal(), 9.5],
    [z.int(), 7n, 7],
    [z.bigint(), '7', 7n],
    [z.string(), 7, '7'],
    [z.boolean(), 1, true],
    [z.boolean(), 0, false],
    [z.literal([1, 2]), '2', 2],
    [z.date(), '2024-05-01 11:30:00+02', at],
    [z.iso.date(), at, '2024-05-01'],
    [z.iso.datetime(), at, at.toISOString()],
    [z.iso.datetime(), '2024-05-01 09:30:00+00', '2024-05-01T09:30:00Z'],
    [z.array(z.number()), ['9.50'], [9.5]],
    [z.array(z.object({ n: z.int() })), [{ id: 1, n: '9.00' }], [{ n: 9 }]],
    [z.union([z.number(), z.literal('free')]), '9.50', 9.5],
  ])("is valid, unchanged, and has the field's type in `values` (%#)", async (it, stored, value) => {
    const Any = contract({ it })
    for (const result of [
      await edited({ it }, { it: stored }),
      await Any.build({ id: 1, it: stored }).validate({}),
    ])
      expect([result.errors, result.values?.it, result.changes?.(), result.sync?.().it]).toEqual([
        {},
        value,
        {},
        stored,
      ])
  })

  test('is not changed by the same value, unless another member of a union now holds it', async () => {
    expect(await changesOf({ it: z.number() }, { it: '9.50' }, { it: '9.5' })).toEqual({})
    const member = (as, value) => z.object({ as: z.literal(as), value })
    const it = z.discriminatedUnion('as', [member('text', z.string()), member('number', z.int())])
    expect(await changesOf({ it }, { it: { as: 'text', value: '5' } }, { 'it.as': 'number' })).toEqual({
      it: { as: 'number', value: 5 },
    })
  })

  test('gets a text input if its own control would drop it', async () => {
    expect((await viewOf(z.iso.time(), '09:30:15.123456')).control).toBe('text')
    expect((await viewOf(z.iso.time(), '09:30:15')).control).toBe('time')
  })
})

test.each([
  'constructor',
  'toString',
  'hasOwnProperty',
  'length',
  'then',
  'build',
  'parse',
  '_zod',
  'a.b',
  'a,b',
  '0',
  'é ü',
])('a field may be named %s', async (name) => {
  const fields = { a: z.int().optional(), [name]: z.string(), rows: z.array(z.object({ [name]: z.int() })) }
  const stored = { [name]: 'old', rows: [{ id: 2, [name]: 1 }] }
  expect(await changesOf(fields, stored)).toEqual({})
  expect(await changesOf(fields, stored, { [name]: 'new', [`rows[0].${name}`]: '3' })).toEqual({
    [name]: 'new',
    rows: [{ id: 2, [name]: 3 }],
  })
  expect((await contract(fields).build().validate({})).errors).toEqual({ [name]: ["can't be blank"] })
})

test('what a form cannot show is left out by name, or in a strict app refused', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  const Odd = contract({ sizes: z.set(z.int()), 'tags[]': z.string(), $key: z.string() })
  expect(await Odd.form()).toMatchObject({ fields: {}, omitted: ['sizes', 'tags[]', '$key'] })
  expect(warn).toHaveBeenCalledWith(expect.stringMatching(/"tags\[\]": a form cannot send that name/))

  configure({ strict: true })
  onTestFinished(() => configure({ strict: false }))
  await expect(Odd.form()).rejects.toThrow('cannot show the field "sizes"')
  const Meant = contract({ sizes: field(z.set(z.int()), { control: 'hidden' }), data: z.json() })
  expect((await Meant.form({ data: { a: 1 } })).omitted).toEqual(['sizes', 'data'])
})

test('a union of a value and a list gets all that was sent under its name', async () => {
  const tags = z.union([z.string(), z.array(z.string())])
  expect([await typed(tags, 'a'), await typed(tags, ['a', 'b', 'c'])]).toEqual(['a', ['a', 'b', 'c']])
})

test('a catch stands in for what cannot be read, and for a stored value without changing it', async () => {
  expect(await typed(z.int().catch(0), 'abc')).toBe(0)
  const result = await edited({ it: z.enum(['a']).catch('a') }, { it: 'gone' })
  expect([result.values, result.changes()]).toEqual([{ it: 'a' }, {}])
})

test('an e-mail address that Chrome has put into ASCII is untouched', async () => {
  const it = z.email({ pattern: z.regexes.unicodeEmail })
  expect(await changesOf({ it }, { it: 'a@münchen.example' }, { it: 'a@xn--mnchen-3ya.example' })).toEqual({})
})

test("a scaffold's e-mail field takes more than zod's own pattern", async () => {
  const email = new Function('z', `return ${FIELD_TYPES.email.schema}`)(z)
  for (const address of ['a@münchen.example', 'a&b@example.com'])
    expect(await typed(email, address)).toBe(address)
  for (const address of ['a@b', 'a@b.co,c@d.co']) expect(await typed(email, address)).toHaveProperty('it')
})

test('a field can keep its spaces, and so can all in a list', async () => {
  const body = field(z.string().max(500), { trim: false })
  expect(await typed(body, '    code\r\n')).toBe('    code\n')
  expect(await sent(body, '    code ')).toBe('    code ')
  expect(await typed(body, '  ')).toEqual({ it: ["can't be blank"] })
  expect(await typed(field(z.array(z.string()), { trim: false }), [' a', 'b '])).toEqual([' a', 'b '])
})

test('a file that was chosen but is empty gets a message', async () => {
  const empty = new File([], 'cover.png')
  expect(await typed(z.file().optional(), empty)).toEqual({ it: ['is an empty file'] })
  expect(await typed(z.instanceof(File).optional(), empty)).toEqual({ it: ['is an empty file'] })
  expect(await typed(z.array(z.file()), [new File(['x'], 'a'), empty])).toEqual({
    'it[1]': ['is an empty file'],
  })
})

test("an empty group inside a union's member does not keep that member from fitting", async () => {
  const group = z.object({ n: z.int() }).refine(Boolean)
  const optional = z.exactOptional?.(group) ?? group.optional()
  const it = z.union([z.object({ a: z.int() }), z.object({ b: z.int(), group: optional })])
  expect(await changesOf({ it }, { it: { b: 1 } })).toEqual({})
})
