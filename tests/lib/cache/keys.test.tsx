import { Decimal } from '@prisma/client/runtime/index-browser'
import { cell, renderToHtml as html } from 'cellway'
import fc from 'fast-check'
import { isDeepStrictEqual } from 'node:util'
import { expect, test, vi } from 'vitest'
import { keyOf } from '../../../lib/cache/key'
import '../../support/cells'

/** A cell that shows how many times it has been drawn. */
function counting(cache, options = {}) {
  let count = 0
  return cell('counter', { cache, show: () => ++count, ...options })
}

async function draws(...nodes) {
  const outputs = []
  for (const node of nodes) outputs.push(Number(await html(...[node].flat())))
  return outputs
}

test('cache: true keys by every prop', async () => {
  const Cell = counting(true)
  const at = (time) => ({ list: [new Date(time)] })
  expect(
    await draws(<Cell a={at(1)} />, <Cell a={at(1)} />, <Cell a={at(2)} />, <Cell a={at(1)} b />),
  ).toEqual([1, 1, 2, 3])
})

test('different data never shares a key, and equal data does', () => {
  const value = fc.anything({ withDate: true, withMap: true, withSet: true, withBigInt: true, maxDepth: 2 })
  const key = (data) => keyOf(data, 'cell', 'props')
  fc.assert(
    fc.property(fc.clone(value, 2), value, ([a, copy], b) => {
      expect(key(copy)).toBe(key(a))
      if (!isDeepStrictEqual(a, b)) expect(key(a)).not.toBe(key(b))
    }),
    { seed: 3, numRuns: 2000 },
  )
  const lookalikes = [
    1,
    '1',
    1n,
    [1],
    ['1'],
    ['a,b'],
    ['a', 'b'],
    ['a,1"b'],
    null,
    'null',
    undefined,
    { a: undefined },
    {},
  ]
  expect(new Set(lookalikes.map(key)).size).toBe(lookalikes.length)
})

const circular = {}
circular.self = circular
test.each([
  [{ rows: [{ format: () => 1 }] }, 'props.model.rows[0].format is a function'],
  [
    new (class Money {
      cents = 1
    })(),
    'props.model is an instance of Money',
  ],
  [Promise.resolve(), 'props.model is an instance of Promise'],
  [circular, 'props.model.self is circular'],
  [
    Object.assign(() => {}, { $$typeof: Symbol.for('react.server.reference'), $$bound: [Promise.resolve()] }),
    'props.model is an inline action that closes over a value',
  ],
  [Symbol('x'), 'props.model is a symbol'],
])('a prop that cannot be keyed is named', async (model, message) => {
  const Cell = counting(true)
  await expect(html(<Cell model={model} />)).rejects.toThrow(`Cell "counter" is cached, but ${message}`)
})

test("Prisma's Decimal and Bytes are keyed by their values", async () => {
  const Cell = counting(true)
  const prices = [
    new Decimal('9.50'),
    new Decimal(9.5),
    '9.5',
    9.5,
    new Decimal('9.5000000000000000000000001'),
  ]
  const bytes = [Uint8Array.of(1), Uint8Array.of(1), Uint8Array.of(2), [1]]
  expect(await draws(...[...prices, ...bytes].map((value) => <Cell model={{ value }} />))).toEqual([
    1, 1, 2, 3, 4, 5, 5, 6, 7,
  ])
})

test('key stands in for the props it reads, and the others still count', async () => {
  const Cell = counting({ key: ({ model }) => model.id })
  const model = () => ({ id: 1, save() {} })
  expect(
    await draws(<Cell model={model()} />, <Cell model={model()} />, <Cell model={model()} viewer="Ann" />),
  ).toEqual([1, 1, 2])
})

test('a new version is a new entry', async () => {
  const Cell = counting({ key: ({ model }) => model.id, version: ({ model }) => model.at })
  const [old, next] = [1, 2].map((at) => <Cell model={{ id: 1, at: new Date(at) }} />)
  expect(await draws(old, old, next)).toEqual([1, 1, 2])
})

test('a fixed key and version do not hide the props', async () => {
  const Cell = counting({ key: 'menu', version: 2 })
  expect(await draws(<Cell a={1} />, <Cell a={1} />, <Cell a={2} />)).toEqual([1, 1, 2])
})

test('the condition turns the cache off for one call', async () => {
  const Cell = counting({ if: (_, { viewer }) => !viewer })
  const member = [<Cell />, { context: { viewer: 'Ann' } }]
  expect(await draws(<Cell />, member, member, <Cell />)).toEqual([1, 2, 3, 1])
})

test('each view and each variant has its own entry, and a view may have its own settings', async () => {
  let count = 0
  const show = () => ++count
  const Cell = cell('views', {
    cache: true,
    show,
    views: { row: show, live: { show, cache: false } },
    variants: { phone: { show } },
  })
  const on = (variant) => [<Cell />, { context: { variant } }]
  const [row, live] = [<Cell view="row" />, <Cell view="live" />]
  expect(await draws(<Cell />, row, row, live, live, on('phone'), on('phone'), on('tv'))).toEqual([
    1, 2, 2, 3, 4, 5, 5, 1,
  ])

  const OnlyRow = cell('only-row', { show, views: { row: { show, cache: true } } })
  expect(await draws(<OnlyRow />, <OnlyRow />, <OnlyRow view="row" />, <OnlyRow view="row" />)).toEqual([
    6, 7, 8, 8,
  ])
})

test('an extension inherits cache settings but no entries, and neither does a cell defined again', async () => {
  const version = vi.fn(() => 1)
  const Base = counting({ version })
  const Child = Base.extend('counter', { cache: { tags: ['x'] } })
  expect(await draws(<Base />, <Child />, <Child />)).toEqual([1, 2, 2])
  expect(version).toHaveBeenCalledTimes(3)

  const Edited = cell('counter', { cache: { version }, show: () => 99 })
  expect(await draws(<Edited />)).toEqual([99])
})

test('services given at the call have their own entries', async () => {
  const Cell = cell('name', { cache: true, show: (_, { context }) => context.number })
  expect(
    await draws([<Cell />, { services: { number: 1 } }], [<Cell />, { services: { number: 2 } }]),
  ).toEqual([1, 2])
})
