import { operation, Result } from 'cellway'
import { expectTypeOf, test } from 'vitest'

const half = (n: number) => (n % 2 ? Result.err('odd' as const) : Result.ok(n / 2))

test('an asynchronous chain keeps its value and its errors', async () => {
  const chain = Result.ok(8)
    .bind(async (n) => half(n))
    .bind(half)
    .map(async (n) => ({ text: `${n}` }))
  expectTypeOf(await chain).toEqualTypeOf<Result<{ text: string }, 'odd'>>()
  const Run = operation('run').step('chain', () => chain)
  const { ok, context } = await Run()
  if (ok) expectTypeOf(context.text).toEqualTypeOf<string>()
})

test('a chain that is not asynchronous is read at once', () => {
  expectTypeOf(half(4).bind(half).tee(console.log)).toEqualTypeOf<Result<number, 'odd'>>()
})

test('a generic function can bind', () => {
  const chain = <A, B, E>(first: Result<A, E>, next: (value: A) => Result<B, E>): Result<B, E> =>
    first.bind(next)
  expectTypeOf(chain(half(4), half)).toEqualTypeOf<Result<number, 'odd'>>()
})
