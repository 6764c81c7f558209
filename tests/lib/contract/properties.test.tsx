import { contract, field } from 'cellway'
import fc from 'fast-check'
import { expect, test, vi } from 'vitest'
import { z } from 'zod'
import { throughForm } from './through-form.tsx'

// Each kind is a schema with two generators: values that a person could type, and anything a model may hold.
const kind = (schema, typed, held = typed) => ({ schema, typed, held })
const line = fc.string({ unit: 'grapheme', minLength: 1 }).map((text) => `a${text}z`.normalize())
const messy = fc
  .tuple(fc.constantFrom('', ' ', '\n', '\r\n'), line, fc.constantFrom('', ' ', 'e\u0301', '\r', '\n<b>&"'))
  .map((parts) => parts.join(''))
const moment = fc.date({ min: new Date('0001-01-01'), max: new Date('9999-12-31'), noInvalidDate: true })
const double = fc.double({ noNaN: true, noDefaultInfinity: true }).map((number) => number + 0)
const letters = ['a', 'b c', 'D']

const scalar = fc.constantFrom(
  kind(z.string(), line, messy),
  kind(
    z.string().max(5000),
    line.map((text) => `${text}\n${text}`),
    messy,
  ),
  kind(z.int(), fc.maxSafeInteger()),
  kind(z.number(), double),
  kind(field(z.number(), { control: 'text' }), double),
  kind(z.bigint(), fc.bigInt()),
  kind(
    z.date(),
    moment.map((date) => new Date(date.toISOString().slice(0, 10))),
    moment,
  ),
  kind(z.enum(letters), fc.constantFrom(...letters)),
  kind(field(z.literal([1, 2]), { control: 'radio' }), fc.constantFrom(1, 2)),
)
const nullable = ({ schema, typed, held }) => kind(schema.nullable(), fc.option(typed), fc.option(held))
const list = ({ schema, typed, held }) =>
  kind(z.array(schema), fc.array(typed, { maxLength: 3 }), fc.array(held, { maxLength: 3 }))
const each = (kinds, part) => Object.fromEntries(kinds.map((kind, index) => [`f${index}`, kind[part]]))
const record = (kinds, part) => fc.record(each(kinds, part), { noNullPrototype: true })
const object = (kinds) => kind(z.object(each(kinds, 'schema')), record(kinds, 'typed'), record(kinds, 'held'))

const { root } = fc.letrec((tie) => ({
  root: fc.array(tie('field'), { minLength: 1, maxLength: 4 }).map(object),
  field: fc.oneof(
    { maxDepth: 3 },
    scalar,
    scalar.map(nullable),
    scalar.filter(({ schema }) => schema.type === 'string').map(list),
    fc.constant(kind(z.boolean(), fc.boolean())),
    fc.constant(kind(z.array(z.enum(letters)), fc.subarray(letters), fc.shuffledSubarray(letters))),
    tie('root'),
    tie('root').map(list),
  ),
}))

const cases = (part) => root.chain((kind) => fc.tuple(fc.constant(contract(kind.schema.shape)), kind[part]))
const locales = fc.constantFrom(undefined, 'de', 'fr', 'en-IN', 'ar-EG')

test('any model survives form, FormData and decode unchanged', async () => {
  const survives = async ([Any, model], locale) => {
    const result = await Any.build(model, { locale }).validate(await throughForm(Any, model, { locale }))
    expect(result.errors).toEqual({})
    expect(result.sync()).toEqual(model)
    expect(result.changes()).toEqual({})
  }
  await fc.assert(fc.asyncProperty(cases('held'), locales, survives), { seed: 1, numRuns: 200 })
})

test('what a form shows decodes to the same values with no model to fall back on', async () => {
  const decodes = async ([Any, model], locale) => {
    const data = await throughForm(Any, model, { locale })
    for (const name of [...data.keys()]) if (name.endsWith('.id')) data.set(name, '')
    const result = await Any.build({}, { locale }).validate(data)
    expect(result.errors).toEqual({})
    expect(result.values).toEqual(model)
  }
  await fc.assert(fc.asyncProperty(cases('typed'), locales, decodes), { seed: 2, numRuns: 200 })
})

test('what no control can hold is left out of the form, and stays in the model', async () => {
  const Place = contract({
    name: z.string(),
    at: z.tuple([z.number(), z.number()]),
    open: z.object({ hours: z.record(z.string(), z.string()) }),
    route: z.array(z.tuple([z.int(), z.int()])),
    extra: z.unknown(),
  })
  const model = {
    id: 1,
    name: 'Pier',
    at: [1, 2],
    open: { hours: { mon: '9' } },
    route: [[3, 4]],
    extra: [5, 6],
  }
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  const { fields, omitted } = await Place.form(model)
  expect([Object.keys(fields), omitted]).toEqual([['name'], ['at', 'open', 'route', 'extra']])
  expect(warn).toHaveBeenCalledWith(expect.stringContaining('cannot show the field "route"'))

  const data = await throughForm(Place, model)
  data.set('name', 'Quay')
  expect((await Place.build(model).validate(data)).sync()).toEqual({ ...model, name: 'Quay' })
})

test('rows that are single values or lists follow their stored selves when one is removed', async () => {
  const Tour = contract({ days: z.array(z.date()), legs: z.array(z.array(z.object({ to: z.string() }))) })
  const days = [new Date('2024-05-01T09:00Z'), new Date('2024-05-01T20:00Z')]
  const model = { id: 1, days, legs: [[{ id: 7, to: 'Oslo' }], [{ id: 8, to: 'Bergen' }]] }

  const data = new FormData()
  for (const [name, value] of await throughForm(Tour, model)) {
    if (!/^\w+\[0\]/.test(name)) data.append(name.replace('[1]', '[0]'), value)
  }
  const result = await Tour.build(model).validate(data)
  expect(result.errors).toEqual({})
  expect(result.sync()).toEqual({ id: 1, days: [days[1]], legs: [model.legs[1]] })
})

test("the shortcut past zod for plain bounds gives zod's verdict", async () => {
  const bound = fc.integer({ min: 0, max: 4 })
  const texts = fc.tuple(
    fc.tuple(bound, bound).map(([min, max]) => z.string().min(min).max(max)),
    fc.string({ unit: fc.constantFrom('a', '😀'), minLength: 1, maxLength: 5 }),
  )
  const numbers = fc.tuple(
    fc
      .tuple(
        fc.constantFrom(z.int(), z.number(), z.number().multipleOf(2)),
        bound,
        bound,
        fc.constantFrom('gt', 'gte'),
        fc.constantFrom('lt', 'lte'),
      )
      .map(([schema, min, max, above, below]) => schema[above](min / 2)[below](max)),
    fc.integer({ min: -1, max: 9 }).map((halves) => halves / 2),
  )
  const agrees = async ([schema, it], wrap) =>
    (
      await contract({ it: wrap(schema) })
        .build()
        .validate({ it })
    ).valid === wrap(schema).safeParse(it).success
  const wraps = fc.constantFrom(
    (schema) => schema,
    (schema) => schema.optional(),
    (schema) => schema.nullable().check(z.maxLength(1)),
  )
  await fc.assert(fc.asyncProperty(fc.oneof(texts, numbers), wraps, agrees), { seed: 5, numRuns: 1000 })
})

test('a plain row is read as any other row is', async () => {
  const Row = z.object({
    a: z.string().min(2).max(4),
    b: z.int().positive().nullable(),
    c: z.enum(['1', 'on']).optional(),
    d: z.boolean().default(true),
    e: z.string().optional(),
  })
  const text = (...good) =>
    fc.oneof(
      { weight: 9, arbitrary: fc.constantFrom(...good) },
      fc.constantFrom(undefined, '', ' ', '0', '😀', 'x\0'),
    )
  const row = fc.record({
    id: text('', '1', '2'),
    a: text('abc', ' ab '),
    b: text('1', '', '1,000'),
    c: text('on', ''),
    d: text('on', 'false'),
    e: text('', 'x '),
  })
  const model = {
    id: 1,
    rows: [
      { id: 1, a: 'abc', b: 1, c: null, d: true, e: '' },
      { id: 2, a: ' ab ', b: null, d: false, e: 'x ' },
    ],
  }

  const outcome = async (schema, data) => {
    const result = await contract({ rows: z.array(schema) })
      .build(model)
      .validate(data)
    return result.valid
      ? [result.values, result.changes(), result.sync(), result.changed('rows[0].a')]
      : result.errors
  }
  const agrees = async (rows) => {
    const data = new FormData()
    for (const [at, fields] of rows.entries())
      for (const [key, value] of Object.entries(fields))
        if (value !== undefined) data.append(`rows[${at}].${key}`, value)
    // A check of its own takes a row off the short way.
    expect(await outcome(Row, data)).toStrictEqual(
      await outcome(
        Row.refine(() => true),
        data,
      ),
    )
  }
  await fc.assert(fc.asyncProperty(fc.array(row, { maxLength: 2 }), agrees), { seed: 6, numRuns: 500 })
})
