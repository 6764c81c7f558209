import {
  afterCommit,
  afterRollback,
  endWith,
  macro,
  memoryDatabase,
  memoryRepository,
  Model,
  Nested,
  operation,
  Policy,
  Rescue,
  Transaction,
  Wrap,
} from 'cellway'
import { notFound, redirect } from 'next/navigation'
import { beforeEach, describe, expect, test, vi } from 'vitest'

let database, songs
beforeEach(() => {
  database = memoryDatabase()
  songs = memoryRepository(database, { name: 'song', rows: [{ id: 1, title: 'One' }] })
})
const raise = (error) => () => {
  throw error
}

describe('Model', () => {
  test('build gives an unsaved model with its starting values', async () => {
    const { context } = await operation('x').step(Model.build(songs, ({ owner }) => ({ owner })))({
      owner: 7,
    })
    expect(context.model).toEqual({ owner: 7 })
    expect(context.repository).toBe(songs)
    expect(await songs.count()).toBe(1)
  })

  test('find reads the id, and takes its repository from the call', async () => {
    const Show = operation('x').step(Model.find(({ songs }) => songs))
    expect((await Show({ id: '1', songs })).context.model.title).toBe('One')
    for (const id of [2, 'abc', undefined, null, [1], { lessThan: 9 }])
      expect((await Show({ id, songs })).end).toBe('notFound')
    await expect(Show({ id: 1 })).rejects.toThrow('Model found no repository')
  })

  test('findBy matches nothing when a value is missing', async () => {
    const Show = operation('x').step(Model.findBy(songs, ({ title }) => ({ title })))
    expect((await Show({ title: 'One' })).context.model.id).toBe(1)
    expect((await Show({})).end).toBe('notFound')
  })

  test('delete removes what was found', async () => {
    await operation('x').step(Model.find(songs)).step(Model.delete())({ id: 1 })
    expect(await songs.count()).toBe(0)
  })
})

describe('Policy', () => {
  test.each([[false], [undefined], [null], [1], ['true'], [{}], [Promise.resolve({})]])(
    'refuses on %j',
    async (answer) => {
      const Guarded = operation('x').step(Policy(() => answer))
      expect((await Guarded({ viewer: { id: 1 } })).end).toBe('forbidden')
      expect((await Guarded()).end).toBe('unauthenticated')
    },
  )

  test('asks the named rule of a policy object', async () => {
    const policy = {
      owns: ({ viewer }) => viewer === 'ada',
      async edit(context) {
        return this.owns(context)
      },
    }
    const Edit = operation('x').step(Policy(policy, 'edit'))
    expect((await Edit({ viewer: 'ada' })).end).toBe('success')
    expect((await Edit({ viewer: 'bob' })).end).toBe('forbidden')
    expect(() => Policy(policy, 'eat')).toThrow('no rule "eat". It has: owns, edit.')
  })
})

describe('Nested', () => {
  const Half = operation('half').step('half', ({ n }) =>
    n < 0 ? endWith('negative') : n % 2 === 0 && { half: n / 2 },
  )

  test('leaves by the inner end', async () => {
    const Outer = operation('x')
      .step(Nested(Half))
      .fail('note', () => ({ noted: true }))
    expect(await Outer({ n: 4 })).toMatchObject({ end: 'success', context: { half: 2 } })
    expect(await Outer({ n: 3 })).toMatchObject({ end: 'failure', context: { noted: true } })
    expect(await Outer({ n: -2 })).toEqual({ ok: false, end: 'negative', context: { n: -2 } })
  })

  test('maps input and output without touching the outer values', async () => {
    const Outer = operation('x').step(
      Nested(Half, { input: ({ n }) => ({ n: n * 10 }), output: ({ half }) => ({ mid: half }) }),
    )
    expect((await Outer({ n: 1 })).context).toEqual({ n: 1, mid: 5 })
  })

  test('an inner end can be wired', async () => {
    const Outer = operation('x').step(Nested(Half), { on: { negative: { track: 'success' } } })
    expect((await Outer({ n: -1 })).end).toBe('success')
  })

  test('is chosen at run time', async () => {
    const Outer = operation('x').step(Nested.by(({ which }) => which))
    expect((await Outer({ n: 2, which: Half })).context.half).toBe(1)
    await expect(Outer({})).rejects.toThrow('Nested was given no operation')
  })
})

describe('Wrap', () => {
  test('a function that returns nothing leaves the verdict to the steps', async () => {
    const guarded = (around) =>
      operation('x').step(
        Wrap(
          Policy(({ allowed }) => allowed),
          around,
        ),
      )
    const Timed = guarded(async (_, proceed) => void (await proceed()))
    expect([(await Timed({ allowed: true })).end, (await Timed()).end]).toEqual([
      'success',
      'unauthenticated',
    ])
    await expect(guarded((_, proceed) => void proceed())()).rejects.toThrow('Await proceed()')
  })

  test('can run its steps again, or not at all', async () => {
    const flaky = macro('flaky', ({ tries }) => tries.push(1) > 1)
    const Retry = operation('x').step(
      Wrap(flaky, async ({ skip }, proceed) => skip ?? ((await proceed()).name === 'success' || proceed())),
    )
    expect(await Retry({ tries: [] })).toMatchObject({ ok: true, context: { tries: [1, 1] } })
    expect(await Retry({ tries: [], skip: false })).toMatchObject({ ok: false, context: { tries: [] } })
  })
})

describe('Rescue', () => {
  const rescued = (step, options?) => operation('x').step(Rescue(macro('risky', step), options))()

  test('a handler that returns nothing still fails, and one that returns true goes on', async () => {
    const error = new Error('no')
    const throwing = () => Promise.reject(error)
    expect(await rescued(throwing, { handle: () => {} })).toMatchObject({
      end: 'failure',
      context: { error },
    })
    expect((await rescued(throwing, { handle: () => true })).end).toBe('success')
  })

  test('turns a throw into a failure', async () => {
    const error = new Error('no')
    expect(await rescued(raise(error))).toMatchObject({ end: 'failure', context: { error } })
  })

  test('catches only the named classes, and lets a handler choose the way', async () => {
    const options = { only: [RangeError], handle: (error) => endWith('range', { text: error.message }) }
    expect(await rescued(raise(new RangeError('far')), options)).toMatchObject({
      end: 'range',
      context: { text: 'far' },
    })
    await expect(rescued(raise(new TypeError('odd')), options)).rejects.toThrow(TypeError)
  })

  test('lets redirect() and notFound() through', async () => {
    await expect(rescued(() => redirect('/a'))).rejects.toThrow('NEXT_REDIRECT')
    await expect(rescued(() => notFound())).rejects.toThrow('404')
  })
})

describe('Transaction', () => {
  const sent = vi.fn()
  beforeEach(() => void sent.mockClear())
  const write = (last) =>
    operation('x').step(
      Transaction((steps) =>
        steps
          .step('insert', async () => ({ song: await songs.insert({ title: 'Two' }) }))
          .pass('mail', () => afterCommit(sent))
          .step('last', last),
      ),
    )({ database })

  test('commits on success, and only then runs after-commit work', async () => {
    expect((await write(() => sent.mock.calls.length === 0)).ok).toBe(true)
    expect(await songs.count()).toBe(2)
    expect(sent).toHaveBeenCalledOnce()
  })

  test.each([
    ['the failure track', () => false, 'failure'],
    ['a named end', () => endWith('conflict'), 'conflict'],
    ['a throw', raise(new Error('broke')), 'broke'],
    ['a redirect', () => redirect('/a'), 'NEXT_REDIRECT'],
  ])('rolls back on %s', async (_, last, outcome) => {
    expect(
      await write(last).then(
        ({ end }) => end,
        ({ message }) => message,
      ),
    ).toBe(outcome)
    expect(await songs.count()).toBe(1)
    expect(sent).not.toHaveBeenCalled()
  })

  test('says so when there is no database', async () => {
    await expect(operation('x').step(Transaction(macro('a', () => true)))()).rejects.toThrow('no `database`')
  })
})

test('Nested hands back a value that a step added although its input was the same', async () => {
  const Clean = operation('clean')
    .defaults({ domain: 'example.com' })
    .step('lower', ({ email }) => ({ email: email.toLowerCase() }))
  const input = () => ({ email: 'ada', domain: 'example.org', unused: 1 })
  const { context } = await operation('x').step(Nested(Clean, { input }))({ email: 'old' })
  expect(context).toEqual({ email: 'ada', domain: 'example.org' })
})

test.each([
  [true, ['commit', 'commit', 'mail']],
  [false, ['commit', 'rollback', 'clean up']],
])("work waits for the end of a transaction on the app's own database (%s)", async (verdict, expected) => {
  const log = []
  const own = {
    transaction: (work) =>
      work().then(
        (value) => (log.push('commit'), value),
        (error) => (log.push('rollback'), Promise.reject(error)),
      ),
  }
  const Defer = macro('defer', async () => {
    await afterCommit(() => log.push('mail'))
    afterRollback(() => log.push('clean up'))
  })
  await operation('x').step(
    Transaction((steps) => steps.step(Transaction(Defer)).step('end', () => verdict)),
  )({ database: own })
  expect(log).toEqual(expected)
})
