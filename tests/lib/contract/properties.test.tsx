import { contract, field, formAction, Contract, operation } from 'cellway'
import { Form } from 'cellway/ui'
import fc from 'fast-check'
import { JSDOM } from 'jsdom'
import { renderToStaticMarkup } from 'react-dom/server'
import { expect, test } from 'vitest'
import { z } from 'zod'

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

const { window } = new JSDOM()

/** Draws the form, parses its HTML and collects what a browser would post. */
async function throughForm(Any, model, context) {
  window.document.body.innerHTML = renderToStaticMarkup(
    <Form form={await Any.form(model, context)} action={async () => ({})} />,
  )
  const data = new FormData()
  for (const [name, value] of new window.FormData(window.document.forms[0]))
    data.append(name, value.replace(/\r\n?|\n/g, '\r\n'))
  return data
}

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

const Tree = z.object({
  a: z.string().optional(),
  b: z.date().optional(),
  get c() {
    return z.array(Tree).optional()
  },
})
const Everything = contract({
  a: z.union([z.int(), z.object({ a: z.boolean() }), z.array(z.string())]),
  b: z
    .discriminatedUnion('a', [
      z.object({ a: z.literal('1'), b: z.bigint() }),
      z.object({ a: z.literal('on'), b: Tree }),
    ])
    .nullable(),
  c: field(z.array(Tree), { skipIf: 'blank', matchBy: 'a' }),
  d: z.array(z.array(z.number())),
  e: z.file().optional(),
  id: field(z.array(z.enum(['1', 'on'])), { options: [{ value: '1', label: 'One' }] }),
}).lock('version')
const stored = { id: ['1'], version: 1, c: [{ id: 1, a: 'x', c: [] }] }

test('no FormData makes the decoder or the action throw', async () => {
  const start = fc.constantFrom(
    'a',
    'b',
    'c',
    'd',
    'e',
    'id',
    'version',
    '__proto__',
    '$shown',
    '$drawn',
    '$row',
    '$ACTION_1',
    '',
  )
  const step = fc.constantFrom(
    '.a',
    '.b',
    '.c',
    '.id',
    '[0]',
    '[1]',
    '[]',
    '[a]',
    '[4999]',
    '[99999999999]',
    '.constructor',
    '[',
    ']',
    '.',
  )
  const name = fc.oneof(
    start,
    fc.tuple(start, fc.array(step, { maxLength: 4 })).map(([first, rest]) => first + rest.join('')),
  )
  const value = fc.oneof(
    fc.constantFrom('', '1', 'on', '2020-02-30', '999999-01-01T00:00', 'add c[]', 'c,c[].a'),
    name,
    fc.string({ unit: 'binary' }),
    fc.constant(new File(['x'], 'x')),
  )
  const action = formAction(
    operation('any')
      .step(Contract.build(() => Everything.build(stored)))
      .step(Contract.validate()),
  )

  const answers = async (entries) => {
    const data = new FormData()
    for (const [name, value] of entries) data.append(name, value)
    expect((await Everything.build(stored).validate(data)).valid).toBeTypeOf('boolean')
    expect(JSON.stringify(await action(null, data))).not.toContain('Something went wrong')
  }
  await fc.assert(
    fc.asyncProperty(fc.array(fc.tuple(name, value), { maxLength: 20, size: 'max' }), answers),
    { seed: 3, numRuns: 2000 },
  )
  expect(Object.keys(Object.prototype)).toEqual([])
})

test('no document makes the decoder throw', async () => {
  const key = fc.constantFrom('a', 'b', 'c', 'd', 'e', 'id', 'version', '__proto__', 'toString')
  const document = fc.object({
    key,
    maxDepth: 4,
    withDate: true,
    withBigInt: true,
    withMap: true,
    withNullPrototype: true,
    withSparseArray: true,
  })
  const answers = async (input) =>
    void expect((await Everything.build(stored).validate(input)).valid).toBeTypeOf('boolean')
  await fc.assert(fc.asyncProperty(document, answers), { seed: 4, numRuns: 2000 })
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
