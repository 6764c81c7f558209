import { configure, Contract, contract, field, formAction, operation } from 'cellway'
import fc from 'fast-check'
import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { z } from 'zod'

// For a longer hunt: FUZZ_RUNS=200000 FUZZ_SEED=7 npx vitest run tests/lib/contract/fuzz --testTimeout=0
const numRuns = Number(process.env.FUZZ_RUNS ?? 1500)
const seed = Number(process.env.FUZZ_SEED ?? 3)

const Tree = z.object({
  a: z.string().optional(),
  b: z.date().optional(),
  get c() {
    return z.array(Tree).optional()
  },
})
const Value = z.lazy(() => z.union([z.number(), z.array(Value), z.object({ a: Value.optional() })]))
const FIELDS = {
  a: z.union([z.int(), z.object({ a: z.boolean() }), z.array(z.string())]),
  b: z
    .discriminatedUnion('a', [
      z.object({ a: z.literal('1'), b: z.bigint() }),
      z.object({ a: z.literal('on'), b: Tree }),
    ])
    .nullable(),
  c: field(z.array(Tree), { skipIf: 'blank', matchBy: 'a' }),
  d: z.array(z.array(field(z.number(), { control: 'text' }))),
  e: z.file().max(2).optional(),
  f: field(z.array(z.object({ a: z.string().max(3), b: z.int().nullable() })), {
    skipIf: (row) => row?.a === 'on',
  }),
  g: Value.optional(),
  h: z.object({ a: z.iso.date().optional(), b: z.email().optional(), c: z.array(z.file()) }).optional(),
  id: field(z.array(z.enum(['1', 'on'])), { options: [{ value: '1', label: 'One' }] }),
}
// One field at a time too, or hardly any input would be valid and reach the steps after validation.
const Everything = contract(FIELDS).lock('version')
const contracts = fc.constantFrom(Everything, ...Object.keys(FIELDS).map((key) => Everything.pick(key)))
const stored = { id: ['1'], version: 1, c: [{ id: 1, a: 'x', c: [] }], f: [{ id: 1, a: 'x', b: null }] }
const locales = fc.constantFrom(undefined, 'de', 'ar-EG', 'not a locale')

const HOSTILE = ['__proto__', 'constructor', 'prototype', 'toString', 'length', 'rows']
const PROTOCOL = ['$shown', '$drawn', '$row', '$restore', '$dropped', '$live', '$key', '$ACTION_1']
const STEPS = ['.a', '.b', '.c', '.id', '[0]', '[1]', '.0', '[a]']
const ODD_STEPS = ['[]', '[4999]', '[99999999999]', '[-1]', '[01]', '[', ']', '.', '\0', '.c[0]'.repeat(7)]

const weighted = (common, rare) =>
  fc.oneof({ weight: 6, arbitrary: fc.constantFrom(...common) }, fc.constantFrom(...rare))
const name = fc
  .tuple(
    weighted(Object.keys(FIELDS), ['', 'version', ...HOSTILE, ...PROTOCOL]),
    fc.array(weighted(STEPS, [...ODD_STEPS, ...HOSTILE.map((key) => `.${key}`)]), { maxLength: 4 }),
  )
  .map(([first, rest]) => first + rest.join(''))
const value = fc.oneof(
  fc.constantFrom('', ' ', '1', 'on', '2020-02-30', '999999-01-01T00:00', '+275760-09-13T00:00-23:59'),
  fc.constantFrom('add c[]', 'up c[0]', 'c,c[].a,c[].c,f[].a', 'check', 'tooLarge', '@0', ...HOSTILE),
  fc.string({ unit: fc.constantFrom(...'019.,-+eT:/ \u0661\uff12\u066b\u200f') }),
  fc.string({ unit: 'binary' }),
  fc
    .tuple(fc.constantFrom(...'1 .a\u0301\u0661'), fc.nat(3000))
    .map(([sign, count]) => `${sign.repeat(count)}x`),
  fc.constantFrom(new File(['x'], 'x'), new File(['xxx'], '__proto__'), new File([], '')),
)

const builtIns = () => [Object, Array, Function, Map].map(({ prototype }) => Reflect.ownKeys(prototype))
const untouched = builtIns()
const onError = vi.fn()
beforeEach(() => configure({ onError }))
afterEach(() => expect(builtIns()).toEqual(untouched))

function toFormData(entries) {
  const data = new FormData()
  for (const [name, value] of entries) data.append(name, value)
  return data
}

/** It gives messages or values that the schema takes, and leaves the model alone. */
async function answers(Any, input, locale) {
  const model = structuredClone(stored)
  const result = await Any.build(model, { locale }).validate(input)
  if (result.valid) {
    expect(Any.schema.safeParse(result.values).error).toBe(undefined)
    expect(Object.keys(result.changes()).filter((key) => !Object.hasOwn(FIELDS, key))).toEqual([])
    expect(Object.getPrototypeOf(result.sync())).toBe(Object.prototype)
  } else expect(Object.values(result.errors).flat().length).toBeGreaterThan(0)
  expect(model).toEqual(stored)
}

test('no FormData makes the decoder or the action throw', async () => {
  const entries = fc.array(fc.tuple(name, value), { maxLength: 20, size: 'max' })
  const survives = async (Any, entries, locale) => {
    await answers(Any, toFormData(entries), locale)
    const checking = operation('any')
      .step(Contract.build(() => Any.build(stored)))
      .step(Contract.validate())
    const state = await formAction(checking)(null, toFormData(entries))
    expect(onError).not.toHaveBeenCalled()
    // React sends only plain objects to the browser.
    for (const part of [state.errors, state.values])
      expect(Object.getPrototypeOf(part ?? {})).toBe(Object.prototype)
  }
  await fc.assert(fc.asyncProperty(contracts, entries, locales, survives), { seed, numRuns })
})

test('no document makes the decoder throw', async () => {
  const document = fc.object({
    key: fc.constantFrom(...Object.keys(FIELDS), 'version', ...HOSTILE),
    maxDepth: 4,
    withDate: true,
    withBigInt: true,
    withMap: true,
    withNullPrototype: true,
    withSparseArray: true,
  })
  await fc.assert(fc.asyncProperty(contracts, document, locales, answers), { seed, numRuns })
})

test('no text under a declared name is lost, in any order and among any other names', async () => {
  const Forest = contract({ c: z.array(Tree) })
  const path = fc
    .array(fc.nat(4), { minLength: 1, maxLength: 3 })
    .map((rows) => rows.map((row) => `c[${row * 99}].`).join(''))
  const keeps = async (paths, others) => {
    const typed = paths.map((path, at) => [`${path}a`, `text ${at}!`])
    const mixed = typed.flatMap((entry, at) => [entry, ...others.slice(at, at + 1)])
    const data = toFormData([...mixed, ['$drawn', 'c,c[].a,c[].c[].a,c[].c[].c[].a']])
    const { values } = await Forest.build().validate(data)
    const shown = await formAction(operation('no').step('no', () => false))(null, data)
    for (const [, text] of typed)
      for (const kept of [values, shown.values]) expect(JSON.stringify(kept)).toContain(text)
  }
  const others = fc.array(
    fc.tuple(
      name.filter((each) => !/^[c$.[]/.test(each)),
      value,
    ),
  )
  await fc.assert(fc.asyncProperty(fc.uniqueArray(path), others, keeps), { seed, numRuns: numRuns / 5 })
})
