import { circuit, endWith, failWith, matchEnd, operation, Result, signal } from 'cellway'
import { describe, expect, test } from 'vitest'

/** A step that notes its name in the context and returns `returned`. */
const note = (name, returned?) => (context) => {
  context.seen.push(name)
  return returned
}
const run = async (flow, input = {}) => {
  const { end, context } = await flow({ seen: [], ...input })
  return `${context.seen.join(' ')} -> ${end}`
}

describe('tracks', () => {
  const railway = (returned, options?) =>
    operation('x')
      .step('a', note('a', returned), options)
      .fail('f', note('f', true))
      .pass('p', note('p', false))
      .fail('g', note('g'))
      .step('b', note('b'))

  test.each([
    ['nothing', undefined, 'a p b -> success'],
    ['true', true, 'a p b -> success'],
    ['an object', {}, 'a p b -> success'],
    ['Result.ok', Result.ok({}), 'a p b -> success'],
    ['false', false, 'a f g -> failure'],
    ['a promise of false', Promise.resolve(false), 'a f g -> failure'],
    ['failWith', failWith({}), 'a f g -> failure'],
    ['Result.err', Result.err('no'), 'a f g -> failure'],
    ['a fast pass', endWith('success'), 'a -> success'],
    ['a fast failure', endWith('failure'), 'a -> failure'],
    ['a named end', endWith('notFound'), 'a -> notFound'],
  ])('a step that returns %s', async (_, returned, path) => {
    expect(await run(railway(returned))).toBe(path)
  })

  test.each([[0], [''], ['yes'], [null], [[]], [new Date()]])(
    '%j is refused, and the step is named',
    async (returned) => {
      await expect(run(railway(returned))).rejects.toMatchObject({
        message: expect.stringContaining('Return nothing or true to go on'),
        step: 'x > a',
      })
    },
  )

  test.each([
    [false, { failFast: true }, 'a -> failure'],
    [true, { failFast: true }, 'a p b -> success'],
    [true, { passFast: true }, 'a -> success'],
    [false, { on: { failure: { end: 'gone' } } }, 'a -> gone'],
    [false, { on: { failure: { step: 'b' } } }, 'a b -> success'],
    [false, { on: { failure: { track: 'success' } } }, 'a p b -> success'],
    [endWith('notFound'), { on: { notFound: { track: 'failure' } } }, 'a f g -> failure'],
    [signal('skip'), { on: { skip: { step: 'g' } } }, 'a g -> failure'],
  ])('%j wired with %j', async (returned, options, path) => {
    expect(await run(railway(returned, options))).toBe(path)
  })

  test("another operation's result is refused, since a failure would pass for values", async () => {
    await expect(run(railway(railway(false)({ seen: [] })))).rejects.toThrow('run an operation with Nested')
    expect(() => operation('x').step('a', circuit('y'))).toThrow('Wrap it: Nested')
  })

  test('builds takes an id that is free, and refuses what is no operation', async () => {
    const twice = operation('x')
      .builds(() => false)
      .builds(() => false)
    expect(await run(twice.delete('builds').builds(() => false))).toBe(' -> success')
    await expect(run(twice.builds(() => true))).rejects.toThrow('chose no operation')
  })

  test('a fail step can lead back to the success track', async () => {
    const flow = operation('x')
      .step('a', note('a', false))
      .fail('retry', note('retry'), { on: { success: { track: 'success' } } })
      .step('b', note('b'))
    expect(await run(flow)).toBe('a retry b -> success')
  })

  test('a track of your own is entered only by its signal', async () => {
    const Pay = operation('pay')
      .step('choose', ({ card }) => !card || signal('card'), { on: { card: { track: 'card' } } })
      .track('card', 'hold', note('hold'))
      .step('invoice', note('invoice'))
      .track('card', 'charge', note('charge'), { on: { success: { track: 'success' } } })
      .step('ship', note('ship'))
    expect(await run(Pay)).toBe('invoice ship -> success')
    expect(await run(Pay, { card: true })).toBe('hold charge ship -> success')
  })

  test('a signal with no connection says how to connect it', async () => {
    await expect(run(railway(signal('odd')))).rejects.toThrow(
      /Step "a" of "x" gave the signal "odd", which has no connection/,
    )
  })

  test('a wire to an unknown step lists the known ones', async () => {
    await expect(run(railway(true, { on: { failure: { step: 'z' } } }))).rejects.toThrow(
      'no step "z". Its steps are: a, f, p, g, b.',
    )
  })
})

describe('the context', () => {
  test('grows by what steps return, and leaves the input alone', async () => {
    const input = Object.freeze({ n: 1 })
    const result = await operation('x')
      .step('a', ({ n }) => ({ a: n + 1 }))
      .step('b', async ({ a }) => Result.ok({ b: a + 1 }))
      .step('c', () => Result.err('no'))(input)
    expect(result).toEqual({ ok: false, end: 'failure', context: { n: 1, a: 2, b: 3, error: 'no' } })
  })

  test('is separate for calls that overlap', async () => {
    const Echo = operation('echo').step('wait', async ({ n }) => ({ m: n }))
    const results = await Promise.all([1, 2, 3].map((n) => Echo({ n })))
    expect(results.map(({ context }) => context.m)).toEqual([1, 2, 3])
  })

  test('takes a dependency from the call, else its default', async () => {
    const Stamp = operation('stamp')
      .defaults({ now: () => 1 })
      .step('at', ({ now }) => ({ at: now() }))
    expect((await Stamp()).context.at).toBe(1)
    expect((await Stamp({ now: undefined })).context.at).toBe(1)
    expect((await Stamp({ now: () => 2 })).context.at).toBe(2)
  })

  test('reaches the handler of its end', async () => {
    const result = await operation('x').step('a', () => endWith('gone', { why: 'sold' }))()
    expect(matchEnd(result, { gone: ({ why }) => why })).toBe('sold')
    expect(() => matchEnd(result, {})).toThrow('ended in "gone", which has no handler')
  })
})

describe('deriving', () => {
  const Base = operation('base')
    .step('a', note('a'))
    .step('b', note('b'), { failFast: true })
    .fail('f', note('f'))

  test('inserts, replaces and deletes by id, and leaves the original alone', async () => {
    const Derived = Base.derive('derived')
      .insert({ before: 'a' }, 'x', note('x'))
      .insert({ after: 'a' }, 'y', note('y'))
      .delete('a')
      .replace('b', note('B'))
    expect(await run(Derived)).toBe('x y B -> success')
    expect(await run(Base)).toBe('a b -> success')
    expect([Base.name, Derived.name]).toEqual(['base', 'derived'])
  })

  test('a replaced step keeps its wiring, and an inserted one takes the track of its neighbour', async () => {
    expect(await run(Base.replace('b', () => false))).toBe('a -> failure')
    expect(await run(Base.replace('a', () => false).insert({ after: 'f' }, 'g', note('g')))).toBe(
      'f g -> failure',
    )
  })

  test('mistakes are refused where they are written', () => {
    expect(() => Base.delete('z')).toThrow('"base" has no step "z"')
    expect(() => Base.step('a', () => true)).toThrow('already has a step "a"')
    expect(() => Base.step(() => true)).toThrow('Give an id and a function, or a macro')
    expect(() => Base.step('inner', Base)).toThrow('Nested(operation)')
  })

  test('the first builder to choose a variant hands it the rest of the run', async () => {
    const variant = (name) => operation(name).step('v', note(name, false))
    const Choose = operation('x')
      .step('a', note('a'))
      .builds(({ n }) => n > 1 && variant('big'))
      .builds(async ({ n }) => n > 0 && variant('small'))
      .step('b', note('b'))
      .fail('f', note('f'))
    expect(await run(Choose, { n: 2 })).toBe('a big -> failure')
    expect(await run(Choose, { n: 1 })).toBe('a small -> failure')
    expect(await run(Choose, { n: 0 })).toBe('a b -> success')
  })
})
