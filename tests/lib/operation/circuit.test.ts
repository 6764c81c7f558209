import { circuit, Nested, operation, signal } from 'cellway'
import { expect, test } from 'vitest'

const Collatz = circuit('collatz')
  .task('look', ({ n }) => signal(n === 1 ? 'one' : n % 2 ? 'odd' : 'even'), {
    one: { end: 'success' },
    odd: { step: 'triple' },
    even: { step: 'halve' },
  })
  .task('triple', async ({ n, turns }) => ({ n: 3 * n + 1, turns: turns + 1 }), { success: { step: 'look' } })
  .task('halve', ({ n, turns }) => turns < 200 && { n: n / 2, turns: turns + 1 }, {
    success: { step: 'look' },
    failure: { end: 'tired' },
  })

test('a circuit loops until it reaches an end', async () => {
  expect(await Collatz({ n: 27, turns: 0 })).toMatchObject({ ok: true, context: { turns: 111 } })
  expect(await Collatz({ n: 6171, turns: 0 })).toMatchObject({ ok: false, end: 'tired' })
})

test('a long loop does not grow the stack', async () => {
  const Count = circuit('count').task('up', ({ n }) => n < 100_000 && { n: n + 1 }, {
    success: { step: 'up' },
    failure: { end: 'done' },
  })
  expect((await Count({ n: 0 })).context.n).toBe(100_000)
})

test('nothing is connected unless it says so', async () => {
  const Loose = circuit('loose').task('a', () => false, { success: { end: 'success' } })
  await expect(Loose()).rejects.toThrow('gave the signal "failure", which has no connection')
})

test('a circuit nests in an operation', async () => {
  const Outer = operation('outer')
    .step(Nested(Collatz))
    .step('say', ({ turns }) => ({ text: `${turns} turns` }))
  expect((await Outer({ n: 8, turns: 0 })).context.text).toBe('3 turns')
})
