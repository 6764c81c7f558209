import {
  type Changes,
  circuit,
  endWith,
  failWith,
  macro,
  matchEnd,
  Model,
  Nested,
  operation,
  Policy,
  type Repository,
  Rescue,
  Result,
  signal,
  Transaction,
  Wrap,
} from 'cellway'
import { expectTypeOf, test } from 'vitest'

interface Song {
  id: number
  title: string
}
declare const songs: Repository<Song>

const Save = <Row>() =>
  macro(
    'save',
    async ({ model, repository }: { model: NoInfer<Changes<Row>>; repository: Repository<Row> }) =>
      Math.random() > 0.5 ? { model: await repository.insert(model) } : failWith({ errors: ['taken'] }),
  )

test('a step sees what earlier steps added, and nothing else', () => {
  operation<{ name: string }>('greet')
    // @ts-expect-error only a later step adds it
    .step('early', ({ size }) => size > 0)
    .step('size', async ({ name }) => ({ size: name.length }))
    .step('late', ({ size }) => void expectTypeOf(size).toEqualTypeOf<number>())
    .step('again', ({ size }) => ({ size: String(size) }))
    .step('last', ({ size }) => void expectTypeOf(size).toEqualTypeOf<string>())
})

test('a call must give the declared input', () => {
  const Greet = operation<{ name: string }>('greet')
  // @ts-expect-error name is missing
  void Greet({})
  // @ts-expect-error name is missing
  void Greet()
  void operation('free')()
})

test('a step cannot return what the rule does not cover', () => {
  // @ts-expect-error a number is not a result
  operation('x').step('a', () => 0)
  // @ts-expect-error null is not a result
  operation('x').step('a', async () => null)
  // @ts-expect-error a list is not a result
  operation('x').step('a', async () => [1])
})

test('the result is a union on the end, and matching it is exhaustive', async () => {
  const result = await operation('show')
    .step(Model.find(songs))
    .step('check', ({ model }) => model.id > 1)()
  expectTypeOf(result.end).toEqualTypeOf<'success' | 'failure' | 'notFound'>()
  if (result.ok) expectTypeOf(result.context.model).toEqualTypeOf<Song>()
  // @ts-expect-error there is no model at this end
  if (result.end === 'notFound') void result.context.model

  const answer = matchEnd(result, {
    success: ({ model }) => model.title,
    failure: () => 422,
    notFound: () => 404,
  })
  expectTypeOf(answer).toExtend<string | number>()
  // @ts-expect-error notFound is unhandled
  matchEnd(result, { success: () => 1, failure: () => 2 })
})

test('the failure track knows what may be missing', () => {
  operation('x')
    .step('a', () => ({ a: 1 }))
    .step('first', ({ a }) => a > 0)
    .step('b', () => ({ b: 1 }))
    .step('second', () => Result.fromNullable(Math.random() ? { c: 1 } : null, 'none'))
    .fail('log', ({ a, b, error }) => {
      expectTypeOf(a).toEqualTypeOf<number>()
      expectTypeOf(b).toEqualTypeOf<number | undefined>()
      expectTypeOf(error).toEqualTypeOf<string | undefined>()
    })
    .step('c', ({ c }) => void expectTypeOf(c).toEqualTypeOf<number>())
})

test('a key that a jump, a track or a fast pass can skip is optional', async () => {
  const result = await operation<{ way: string }>('x')
    .step('choose', ({ way }) => (way === 'card' ? signal('card', { card: 1 }) : way !== 'free'), {
      on: { card: { track: 'card' }, failure: { step: 'ship' } },
    })
    .step('invoice', () => ({ invoice: 1 }))
    .track('card', 'charge', ({ card }) => ({ charge: card + 1 }), { on: { success: { track: 'success' } } })
    .step('ship', ({ invoice, charge }) => {
      expectTypeOf([invoice, charge]).toEqualTypeOf<(number | undefined)[]>()
      return invoice ? endWith('success') : { shipped: true }
    })({ way: '' })
  expectTypeOf(result.end).toEqualTypeOf<'success'>()
  expectTypeOf(result.context.shipped).toEqualTypeOf<boolean | undefined>()
})

test('macros read and extend the context, also inside wrappers', async () => {
  const Build = operation<{ songs: Repository<Song> }>('create').step(Model.build(({ songs }) => songs))
  const one = await Build.step(Transaction(Save()))({ songs })
  if (one.ok) expectTypeOf(one.context.model).toEqualTypeOf<Song>()
  else expectTypeOf(one.context.errors).toEqualTypeOf<string[]>()

  const many = await Build.step(
    Transaction((steps) => steps.step(Save()).step('slug', ({ model }) => ({ slug: model.title }))),
  )({ songs })
  if (many.ok) expectTypeOf(many.context.slug).toEqualTypeOf<string>()

  Build.step(
    Rescue(Save(), { only: [RangeError], handle: (error) => endWith('range', { text: error.message }) }),
  )
    .step(
      Wrap(
        (steps) => steps.step('n', ({ model }) => ({ n: model.id })),
        (_, proceed) => proceed(),
      ),
    )
    .step('read', ({ n }) => void expectTypeOf(n).toEqualTypeOf<number>())

  // @ts-expect-error no step added a model
  operation('x').step(Save())
})

test("a wired macro's callbacks still see the context", async () => {
  const result = await operation<{ title: string }>('x').step(
    Model.findBy(songs, ({ title }) => ({ title })),
    { on: { notFound: { end: 'gone' } } },
  )({ title: '' })
  expectTypeOf(result.end).toEqualTypeOf<'success' | 'gone'>()
  if (result.ok) expectTypeOf(result.context.model).toEqualTypeOf<Song>()
})

test('a policy narrows with a type guard, and must be given what it reads', () => {
  const hasUser = (context: { user?: string }): context is { user: string } => context.user !== undefined
  const policy = { edit: ({ model }: { model: Song }) => model.id > 0 }
  operation<{ user?: string }>('x')
    .step(Policy(hasUser))
    .step('read', ({ user }) => void expectTypeOf(user).toEqualTypeOf<string>())
    .step(Model.find(songs))
    .step(Policy(policy, 'edit'))
    .step(
      'inline',
      Policy(({ model }) => model.title !== ''),
    )
    .step(Model.delete())
  // @ts-expect-error there is no model yet
  operation('x').step(Policy(policy, 'edit'))
})

test('a nested operation must be given its input', async () => {
  const Inner = operation<{ n: number }>('inner').step('half', ({ n }) =>
    n % 2 ? endWith('odd') : { half: n / 2 },
  )
  // @ts-expect-error nothing gives n
  operation('x').step(Nested(Inner))
  const plain = await operation<{ n: number }>('x').step(Nested(Inner))({ n: 1 })
  expectTypeOf(plain.end).toEqualTypeOf<'success' | 'odd'>()
  if (plain.ok) expectTypeOf(plain.context.half).toEqualTypeOf<number>()

  operation<{ text: string }>('x')
    .step(Nested(Inner, { input: ({ text }) => ({ n: text.length }), output: ({ half }) => ({ mid: half }) }))
    .step('read', ({ mid }) => void expectTypeOf(mid).toEqualTypeOf<number>())
    // @ts-expect-error output left it behind
    .step('gone', ({ half }) => half > 0)

  const Other = operation('other').step('half', () => ({ half: 0 }))
  operation<{ n: number }>('x')
    .step(Nested.by(({ n }) => (n > 0 ? Inner : Other)))
    .step('read', ({ half }) => void expectTypeOf(half).toEqualTypeOf<number>())
})

test('deriving is checked by step id', async () => {
  const Base = operation('base')
    .step('a', () => ({ a: 1 }))
    .step(
      'guard',
      Policy(() => true),
    )
    .step('b', () => ({ b: 1 }))
  // @ts-expect-error no such step
  Base.delete('c')
  // @ts-expect-error b is added later
  Base.insert({ after: 'a' }, 'x', ({ b }) => b > 0)
  // @ts-expect-error later steps rely on a
  Base.replace('a', () => true)

  const result = await Base.delete('guard')
    .replace('a', () => ({ a: 2 }))
    .insert({ before: 'b' }, 'x', ({ a }) => ({ x: a }))()
  expectTypeOf(result.end).toEqualTypeOf<'success'>()
  expectTypeOf(result.context.x).toEqualTypeOf<number>()
})

test('defaults are optional at the call and certain in the steps', () => {
  const Stamp = operation('stamp')
    .defaults({ now: () => 1 })
    .step('at', ({ now }) => ({ at: now() }))
  void Stamp()
  // @ts-expect-error the wrong type
  void Stamp({ now: 1 })
})

test('a variant adds its ends and must be given its input', async () => {
  const Variant = operation<{ model: Song }>('variant').step('stop', () => endWith('special'))
  const result = await operation('x')
    .step(Model.find(songs))
    .builds(({ model }) => model.id > 1 && Variant)()
  expectTypeOf(result.end).toEqualTypeOf<'success' | 'notFound' | 'special'>()
  // @ts-expect-error there is no model
  operation('x').builds(() => Variant)
})

test('a circuit has the ends that its connections name', async () => {
  const Count = circuit<{ n: number }>('count').task('up', ({ n }) => n < 3 && { n: n + 1 }, {
    success: { step: 'up' },
    failure: { end: 'done' },
  })
  expectTypeOf((await Count({ n: 0 })).end).toEqualTypeOf<'done'>()
  // @ts-expect-error a task keeps to the declared state
  Count.task('text', () => ({ n: 'one' }), {})
})

test('a verdict cannot be lost', async () => {
  const Inner = operation('inner').step('a', () => false)
  // @ts-expect-error A result is not values.
  operation('outer').step('call', () => Inner())

  const Timed = operation('x').step(
    Wrap(
      (steps) => steps.step('a', () => (Math.random() > 0.5 ? { size: 1 } : endWith('gone'))),
      async (_, proceed) => void (await proceed()),
    ),
  )
  expectTypeOf((await Timed()).end).toEqualTypeOf<'success' | 'gone'>()

  const Logged = operation('x').step(
    Rescue((steps) => steps.step('a', () => ({ size: 1 })), { handle: () => {} }),
  )
  expectTypeOf((await Logged()).end).toEqualTypeOf<'success' | 'failure'>()
})
