import { field } from 'cellway'
import fc from 'fast-check'
import { z } from 'zod'
import * as mini from 'zod/mini'

// Generates schemas from all of zod's API. Each comes with its source text, for a failure to show, and with
// inputs that it takes or nearly takes. None of those needs the normalising that the manual lists.

const of = (text, schema, inputs) => ({ text, schema, inputs })
const one = (make, ...inputs) => of(String(make).slice(6), make(), fc.constantFrom(...inputs))
/** What the lowest zod of the peer range lacks is left out there. */
const ifIn = (name, make) => (name in z ? [make()] : [])

const day = new Date('2024-05-01')
const moment = new Date('2024-05-01T09:30:15.250Z')
const cents = () =>
  z.codec(z.number(), z.int(), { decode: (n) => Math.round(n * 100), encode: (n) => n / 100 })
const dollars = (text) => (typeof text === 'string' && text[0] === '$' ? Number(text.slice(1)) : text)
const isoToDate = () =>
  z.codec(z.iso.datetime(), z.date(), { decode: (t) => new Date(t), encode: (d) => d.toISOString() })

const VALUES = [
  one(() => z.string(), 'word', 'two\nlines', 'é<b>&"'),
  one(() => z.string().min(2).max(4), 'w', 'word', 'words'),
  one(() => z.string().length(2).uppercase(), 'AB', 'ab'),
  one(() => z.string().toUpperCase().startsWith('W').endsWith('D').includes('OR'), 'word', 'ward'),
  one(() => z.string().regex(/^w/g).normalize().trim(), 'word', 'sword'),
  one(() => z.string().max(500), 'a\n\nb'),
  one(() => z.email(), 'a@example.com', 'a@'),
  one(() => z.email().or(z.literal('')), 'a@example.com', 'a@', ''),
  one(() => z.url({ normalize: true }), 'https://EXAMPLE.com', 'example'),
  one(() => z.uuid(), '9b2f4c1e-8a57-4d3b-9c6e-1f0a2b3c4d5e'),
  one(() => z.ipv4().or(z.ipv6()), '192.0.2.1', '2001:db8::1'),
  one(() => z.base64(), 'd29yZA=='),
  one(() => z.stringFormat('even', (text) => text.length % 2 === 0), 'word', 'words'),
  one(() => z.templateLiteral([z.int(), 'px']), '3px', 'px'),
  one(() => z.iso.date(), '2024-05-01', '0024-03-01', '0000-01-01'),
  one(() => z.iso.time(), '09:30', '09:30:15', '09:30:15.123456'),
  one(() => z.iso.time({ precision: 0 }), '09:30:00', '09:30'),
  one(() => z.iso.duration(), 'P1D'),
  one(() => z.iso.datetime(), moment.toISOString(), '2024-05-01T09:30'),
  one(
    () => field(z.iso.datetime({ offset: true }), { control: 'datetime-local' }),
    '2024-05-01T09:30:15+02:00',
  ),
  one(() => field(z.iso.datetime({ local: true }), { control: 'date' }), '2024-05-01T09:30:15'),
  one(() => field(z.string(), { control: 'color' }), '#FFAA00', 'red'),
  one(() => field(z.string(), { control: 'number' }), '9.50', 'many'),
  one(() => field(z.string().max(500), { trim: false }), '    code\n', '\nword '),
  one(() => z.number(), 0, -1.5, 1e21, 1e-7),
  one(() => z.number().gt(0).lte(2).multipleOf(0.5), 0, 1.5, 1.25, 3),
  one(() => z.int32().nonnegative(), 0, 7, -1, 2 ** 31),
  one(() => z.float32(), 1.5, 1e39),
  one(() => field(z.number(), { control: 'text' }), 1.5, 1234.5),
  one(() => z.coerce.number().min(1), '0x10', '7', 0, true),
  one(() => z.coerce.string(), 7, 'word'),
  one(() => z.coerce.boolean(), 0, 'word', true),
  one(() => z.coerce.date(), 1714555815250, 'May 1, 2024 UTC', moment),
  one(() => z.coerce.bigint(), '7', 7),
  one(() => z.int64().positive(), 7n, 0n, 2n ** 63n),
  one(() => z.boolean(), true, false),
  one(() => field(z.boolean(), { control: 'radio' }), true, false),
  one(() => z.literal(true), true, false),
  one(() => z.stringbool(), 'enabled', 'n', 'word'),
  one(() => field(z.stringbool(), { control: 'checkbox' }), 'enabled', 'n'),
  one(() => z.date().min(day), day, moment, new Date(0)),
  one(() => z.date(), new Date('-000044-03-15'), new Date('+012024-01-01')),
  one(() => z.instanceof(Date), moment),
  one(() => z.enum(['a', 'b c']), 'a', 'b c', 'c'),
  one(() => z.enum(['', 'a']), '', 'a'),
  one(() => field(z.enum(['', 'a']), { control: 'radio' }), '', 'a'),
  one(() => z.enum({ Low: 10, High: 20 }), 10, 20, 30),
  one(() => z.literal([3, '3', 4n]), 3, '3', 4n),
  one(() => z.literal(['a', null]), 'a', null),
  one(() => z.union([z.number(), z.string()]), 8, '8', 'word'),
  one(() => z.union([z.string(), z.date(), z.boolean()]), 'word', moment, false),
  one(() => z.union([z.boolean(), z.null()]), true, false, null),
  one(() => z.string().min(2).and(z.string().max(4)), 'w', 'word', 'words'),
  one(() => z.number().and(z.int().positive()), 7, -7, 1.5),
  one(() => z.preprocess(dollars, z.number().max(9)), '$5', '$50', 5),
  one(() => z.preprocess(async (text) => dollars(text), z.int()), '$5', 5),
  one(
    () =>
      z.preprocess((text) => (typeof text === 'string' ? text.split(',') : text), z.array(z.string().max(2))),
    'a,b',
    'abc,d',
    ['a'],
  ),
  one(() => z.preprocess((n) => (typeof n === 'number' ? { n } : n), z.object({ n: z.int() })), 7, 1.5, {
    n: 7,
  }),
  one(cents, 12.5),
  one(isoToDate, moment.toISOString()),
  one(() => z.string().pipe(isoToDate()), moment.toISOString(), 'word'),
  one(() => z.string().transform((text) => text.split(' ')), 'two words'),
  one(() => z.string().transform(Number).pipe(z.int()), '7', 'word'),
  one(() => z.number().transform((n) => n * 2), 7),
  one(() => z.boolean().transform((on) => (on ? 'Y' : 'N')), true, false),
  one(() => z.success(z.string()), 'word'),
  one(() => z.any(), 'word', ' ', '', 7, null, { a: [''] }),
  one(() => z.unknown(), [1, 2], false),
  one(() => z.json(), 'word', '', '7', null, [null, '', { a: ' b' }]),
  one(() => z.custom((text) => text === 'word'), 'word', 'other'),
  one(() => z.instanceof(URL), new URL('https://example.com')),
  one(() => z.tuple([z.int(), z.string()], z.boolean()), [1, ''], [1, 'a', true], [1]),
  one(() => z.record(z.string(), z.int()), { a: 1 }, { a: 'word' }),
  one(() => z.partialRecord(z.enum(['a']), z.int()), { a: 1 }, { b: 1 }),
  one(() => z.record(z.string(), z.int()).and(z.object({ a: z.int() })), { a: 1, b: 2 }, { b: 2 }),
  one(() => z.map(z.string(), z.int()), new Map([['a', 1]])),
  one(() => z.set(z.int()).min(1), new Set([1]), new Set()),
  one(() => z.nan(), NaN),
  one(() => z.symbol(), Symbol.iterator),
  one(() => z.null(), null),
  one(() => z.never().optional(), undefined),
  one(() => mini.string().check(mini.minLength(2), mini.toLowerCase()), 'WORD', 'w'),
  one(() => mini.pipe(mini.transform(dollars), mini.int()), '$5', 1.5),
  one(() => mini.array(mini.object({ n: mini.nullable(mini.int()) })), [{ n: 1 }, { n: null }], [{ n: 1.5 }]),
  ...ifIn('xor', () => one(() => z.xor([z.int(), z.number().positive()]), -1, 1, 1.5)),
]

const show = (value) => fc.stringify(value)
/** A refinement that takes about two values in three, whatever their type, and does not mind the order of keys. */
const isLucky = (value) => sizeOf(value) % 3 !== 0
const sizeOf = (value) =>
  typeof value === 'object' && value !== null
    ? Object.values(value).reduce((sum, part) => sum + (part === undefined ? 0 : sizeOf(part)), 1)
    : String(value).length

const or = (inputs, extra) => fc.oneof({ weight: 3, arbitrary: inputs }, fc.constant(extra))
const sample = ({ inputs }) => fc.sample(inputs, { seed: 1, numRuns: 9 })

/** An input that it takes, with its output. A schema that must be awaited has none here. */
function example(kind) {
  try {
    const input = sample(kind).find(
      (each) => each != null && each !== '' && z.safeParse(kind.schema, each).success,
    )
    return input === undefined ? undefined : { input, output: z.parse(kind.schema, input) }
  } catch {
    return undefined
  }
}
const withExample = (wrap) => (kind) => (example(kind) ? wrap(kind, example(kind)) : kind)
const wrap =
  (name, make, inputs = (same) => same) =>
  (kind) =>
    of(`${kind.text}.${name}`, make(kind.schema), inputs(kind.inputs))

const nullable = wrap('nullable()', z.nullable, (inputs) => or(inputs, null))
const WRAPPERS = [
  wrap('readonly()', z.readonly),
  wrap('lazy()', (schema) => z.lazy(() => schema)),
  wrap('refine(isLucky)', (schema) => schema.check(z.refine(isLucky))),
  wrap('refine(async isLucky)', (schema) => schema.check(z.refine(async (value) => isLucky(value)))),
  wrap('transform(boxed)', (schema) =>
    z.pipe(
      schema,
      z.transform((value) => ({ boxed: value })),
    ),
  ),
  wrap('pipe(unknown)', (schema) => z.pipe(schema, z.unknown())),
  wrap('preprocess(same)', (schema) => z.preprocess((same) => same, schema)),
  withExample(({ text, schema, inputs }, { output }) =>
    of(`${text}.catch(${show(output)})`, z.catch(schema, output), inputs),
  ),
]
const OF_FIELDS = [
  nullable,
  wrap(
    'or(null)',
    (schema) => z.union([schema, z.null()]),
    (inputs) => or(inputs, null),
  ),
  wrap('optional()', z.optional, (inputs) => or(inputs, undefined)),
  wrap('nullish()', z.nullish, (inputs) => or(inputs, null)),
  wrap('optional().nonoptional()', (schema) => z.nonoptional(z.optional(schema))),
  ...ifIn('exactOptional', () => wrap('exactOptional()', z.exactOptional, (inputs) => or(inputs, undefined))),
  withExample(({ text, schema, inputs }, { output }) =>
    of(`${text}.default(${show(output)})`, z._default(schema, output), or(inputs, undefined)),
  ),
  withExample(({ text, schema, inputs }, { input }) =>
    of(`${text}.prefault(${show(input)})`, z.prefault(schema, input), or(inputs, undefined)),
  ),
]

/** One input in twelve is of no type that could be read as another. */
const withJunk = ({ text, schema, inputs }) =>
  of(text, schema, fc.oneof({ weight: 11, arbitrary: inputs }, fc.constantFrom('junk', 0.125, [[0.125]])))

const present = (object) =>
  Object.fromEntries(Object.entries(object).filter(([, value]) => value !== undefined))

const NAMES = ['a', 'value', 'length', 'first name']

function object(kinds, names = NAMES, make = z.object, extra = {}) {
  const part = (name) => Object.fromEntries(kinds.map((kind, at) => [names[at], kind[name]]))
  const text = Object.entries(part('text')).map((pair) => pair.join(': '))
  return of(
    `${make.name}({ ${text.join(', ')} })`,
    make(part('schema')),
    fc.record({ ...part('inputs'), ...extra }).map(present),
  )
}

const catchall = (shape) => z.object(shape).catchall(z.int())
const anyObject = ([kinds, make]) =>
  object(kinds, NAMES, make, { more: fc.constantFrom(undefined, undefined, 7, 'junk') })

const LISTS = [
  ['', (list) => list],
  ['.min(1).max(2)', (list) => list.min(1).max(2)],
  ['.overwrite(first two)', (list) => list.overwrite((rows) => rows.slice(0, 2))],
]
const list = ([{ text, schema, inputs }, [name, check]]) =>
  of(
    `array(${text})${name}`,
    check(z.array(schema)),
    fc.array(inputs, { maxLength: 3 }).map((rows) => rows.filter((row) => row !== undefined)),
  )

const marked = (name, tag, kinds) =>
  object([one(() => z.literal(tag), tag), ...kinds], [name, ...NAMES.map((each) => each + tag)])
const either = (name, make, members) =>
  of(
    `${name}(${members.map(({ text }) => text).join(' | ')})`,
    make(members.map(({ schema }) => schema)),
    fc.oneof(...members.map(({ inputs }) => inputs)),
  )
const tagged = ([x, y]) =>
  either('tagged', (members) => z.discriminatedUnion('kind', members), [
    marked('kind', 'X', x),
    marked('kind', 'Y', y),
  ])
const untagged = ([x, y]) => either('union', z.union, [marked('isX', 'X', x), marked('isY', 'Y', y)])
const both = ([left, right]) =>
  of(
    `${left.text}.and(${right.text})`,
    z.intersection(left.schema, right.schema),
    fc.tuple(left.inputs, right.inputs).map(([a, b]) => ({ ...a, ...b })),
  )

const wrapped = (kinds, wrappers) =>
  fc.tuple(kinds, fc.constantFrom(...wrappers)).map(([kind, wrap]) => wrap(kind))

export const { root: contracts } = fc.letrec((tie) => {
  const fields = fc.array(tie('field'), { minLength: 1, maxLength: 2 })
  const two = fc.tuple(fields, fields)
  const others = fields.map((kinds) => object(kinds, ['b', 'c']))
  const depth = { maxDepth: 3, depthIdentifier: 'schemas' }
  return {
    root: fc.array(tie('field'), { minLength: 1, maxLength: 3 }).map((kinds) => object(kinds)),
    field: fc.oneof(tie('value'), wrapped(tie('value'), OF_FIELDS)).map(withJunk),
    value: fc.oneof(tie('core'), tie('core'), wrapped(tie('core'), WRAPPERS)),
    core: fc.oneof(
      depth,
      { weight: 8, arbitrary: fc.constantFrom(...VALUES) },
      {
        weight: 2,
        arbitrary: fc
          .tuple(fields, fc.constantFrom(z.object, z.object, z.strictObject, z.looseObject, catchall))
          .map(anyObject),
      },
      {
        weight: 3,
        arbitrary: fc
          .tuple(fc.oneof(tie('value'), tie('value').map(nullable)), fc.constantFrom(...LISTS))
          .map(list),
      },
      two.map(tagged),
      two.map(untagged),
      fc
        .tuple(
          others,
          fc.oneof(
            fields.map((kinds) => object(kinds)),
            two.map(tagged),
          ),
        )
        .map(both),
    ),
  }
})

/** A schema and one input, which a failure prints as text. */
export const cases = contracts.chain(({ text, schema, inputs }) =>
  inputs.map((input) => ({ schema, input, [fc.toStringMethod]: () => `${text} with ${show(input)}` })),
)
