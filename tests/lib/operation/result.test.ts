import { setImmediate } from 'node:timers/promises'
import { configure, operation, Result } from 'cellway'
import { redirect } from 'next/navigation'
import { describe, expect, onTestFinished, test, vi } from 'vitest'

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

describe('work that is asynchronous', () => {
  const halfLater = async (n) => half(n)
  const fail = async () => {
    throw 'late'
  }

  test('chains, in order, up to the first error', async () => {
    const seen = []
    const chain = (n) =>
      half(n)
        .bind(halfLater)
        .tee(async (value) => (await setImmediate(), seen.push(value)))
        .bind((value) => (seen.push('then'), half(value)))
        .map(async (value) => `${value}!`)
    expect([show(await chain(8)), await show(chain(8))]).toEqual(['ok 1!', 'ok 1!'])
    expect([await chain(6).then(show), await chain(5).then(show)]).toEqual(['err 3 is odd', 'err 5 is odd'])
    expect(seen).toEqual([2, 'then', 2, 'then'])
    expect(await show(Result.try(async () => 4).bind(halfLater))).toBe('ok 2')
  })

  test("a tee's error is the result, and stops what follows", async () => {
    const next = vi.fn(half)
    expect(show(Result.ok(1).tee(half))).toBe('err 1 is odd')
    expect(show(Result.ok(2).tee(half))).toBe('ok 2')
    expect(
      show(
        await Result.ok(2)
          .tee(halfLater)
          .map((n) => n + 1),
      ),
    ).toBe('ok 3')
    expect(show(await Result.ok(1).tee(halfLater).bind(next))).toBe('err 1 is odd')
    expect(show(await Result.ok(1).tee(fail).tee(next))).toBe('err late')
    expect(next).not.toHaveBeenCalled()
  })

  test('a match waits for a tee in a strict app, and after an asynchronous bind in any', async () => {
    expect(await show(Result.ok(2).tee(fail).bind(halfLater))).toBe('err late')
    configure({ strict: true })
    onTestFinished(() => configure({ strict: false }))
    expect(await show(Result.ok(1).tee(fail))).toBe('err late')
  })

  test('a step waits for it, and a redirect passes through', async () => {
    const Mail = operation('mail').step('send', () => Result.ok({ sent: true }).tee(fail))
    expect(await Mail()).toMatchObject({ ok: false, context: { error: 'late' } })
    await expect(Promise.resolve(Result.ok(1).tee(async () => redirect('/a')))).rejects.toThrow(
      'NEXT_REDIRECT',
    )
    await expect(Result.ok(1).bind(fail).map(String)).rejects.toBe('late')
  })

  test('a tee that nobody awaits can still be read, with a warning, and its failure is reported', async () => {
    const [onError, change] = [vi.fn(), vi.fn((n) => n + 1)]
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
    onTestFinished(() => warn.mockRestore())
    configure({ onError, strict: false })

    expect(Result.ok(1).tee(halfLater).map(change)).toHaveProperty('value', 2)
    expect(show(Result.ok(2).tee(halfLater).map(change))).toBe('ok 3')
    await setImmediate()
    expect([onError.mock.calls, change.mock.calls]).toEqual([[['1 is odd']], [[1], [2]]])
    expect(warn.mock.calls).toEqual([[expect.stringContaining('Await the Result')]])
  })
})
