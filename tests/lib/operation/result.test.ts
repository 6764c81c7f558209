import { Result } from 'cellway'
import { redirect } from 'next/navigation'
import { expect, test, vi } from 'vitest'

const half = (n) => (n % 2 ? Result.err(`${n} is odd`) : Result.ok(n / 2))
const show = (result) => result.match({ ok: (value) => `ok ${value}`, err: (error) => `err ${error}` })

test('bind, map and tee go on until the first error', () => {
  const seen = vi.fn()
  const quarter = (n) =>
    Result.ok(n)
      .bind(half)
      .bind(half)
      .tee(seen)
      .map((value) => `${value}!`)
  expect(show(quarter(8))).toBe('ok 2!')
  expect(show(quarter(6))).toBe('err 3 is odd')
  expect(seen.mock.calls).toEqual([[2]])
})

test('only null and undefined are missing', () => {
  expect([0, '', false, null, undefined].map((value) => Result.fromNullable(value, 'none').ok)).toEqual([
    true,
    true,
    true,
    false,
    false,
  ])
})

test('try catches throws and rejections, but not a redirect', async () => {
  expect(show(Result.try(() => JSON.parse('1')))).toBe('ok 1')
  expect(Result.try(() => JSON.parse('{')).error).toBeInstanceOf(SyntaxError)
  expect(show(await Result.try(() => Promise.reject('late')))).toBe('err late')
  expect(() => Result.try(() => redirect('/a'))).toThrow('NEXT_REDIRECT')
  await expect(Result.try(async () => redirect('/a'))).rejects.toThrow('NEXT_REDIRECT')
})
