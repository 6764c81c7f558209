import {
  afterCommit,
  afterRollback,
  circuit,
  type ContextOf,
  endpoint,
  endWith,
  failWith,
  type Flow,
  hooks,
  type Hooks,
  type InputOf,
  macro,
  matchEnd,
  Model,
  Nested,
  operation,
  type Outcome,
  Policy,
  type Protocol,
  Rescue,
  Result,
  type ResultOf,
  type Signal,
  signal,
  type StepResult,
  toMermaid,
  trace,
  type Trace,
  Transaction,
  Wrap,
} from 'cellway'
import { expect, test } from 'vitest'
import { DeleteBook, librarian, openLibrary, reader, ShowBook, UpdateBook, type Viewer } from './library'

test('an operation ends by its model, its policy and its contract', async () => {
  const { books } = openLibrary()
  const input: InputOf<typeof UpdateBook> = { id: 1, params: { title: 'Neap' }, viewer: librarian }
  const ends: string[] = []
  for (const change of [
    { id: 9 },
    { viewer: undefined },
    { viewer: reader },
    { params: { title: '' } },
    { params: { title: 'Neap', version: 7 } },
    {},
  ]) {
    const result: ResultOf<typeof UpdateBook> = await UpdateBook({ ...input, ...change })
    ends.push(result.end)
  }
  expect(ends).toEqual(['notFound', 'unauthenticated', 'forbidden', 'failure', 'conflict', 'success'])

  const titleOf = ({ model }: ContextOf<typeof ShowBook>): string => model.title
  expect(matchEnd(await ShowBook({ id: '1' }), { success: titleOf, notFound: () => 'none' })).toBe('Neap')
  await DeleteBook({ id: 2, viewer: librarian })
  expect(await books.count()).toBe(1)
})

test('steps are wired, derived and given defaults', async () => {
  const byCard: Signal = signal('card')
  const Pay = operation<{ amount: number }>('fine/pay')
    .defaults({ fee: 2 })
    .step('positive', ({ amount }) => amount > 0 || failWith({ reason: 'nothing to pay' }))
    .step('known', ({ amount }) => amount < 100, { on: { failure: { end: 'tooMuch' } } })
    .step('method', ({ amount }) => amount < 10 || signal('card'), { on: { card: { track: 'card' } } })
    .step('cash', ({ amount }) => ({ paid: amount }))
    .track('card', 'charge', ({ amount, fee }) => endWith('success', { paid: amount + fee }))
    .fail('note', () => ({ noted: true }))
  expect(byCard.name).toBe('card')
  expect(await Pay({ amount: 5 })).toMatchObject({ ok: true, context: { paid: 5 } })
  expect(await Pay({ amount: 20, fee: 3 })).toMatchObject({ ok: true, context: { paid: 23 } })
  expect(await Pay({ amount: 0 })).toMatchObject({
    end: 'failure',
    context: { reason: 'nothing to pay', noted: true },
  })
  expect((await Pay({ amount: 500 })).end).toBe('tooMuch')

  const Waive = Pay.derive('fine/waive')
    .delete('positive')
    .insert({ before: 'cash' }, 'stamp', () => ({ stamped: true }))
    .replace('cash', () => ({ paid: 0 }))
  expect(await Waive({ amount: -1 })).toMatchObject({ ok: true, context: { stamped: true, paid: 0 } })
  const Either = operation<{ amount: number }>('fine/either').builds(({ amount }) => amount < 0 && Waive)
  expect((await Either({ amount: -1 })).context).toMatchObject({ stamped: true })
})

test('macros nest, wrap, rescue and roll back', async () => {
  const { books } = openLibrary()
  const log: string[] = []
  const note = (text: string): StepResult => void log.push(text)
  const Dated = macro(
    'dated',
    ({ model }: { model: { year: number | null } }) => model.year !== null || endWith('undated'),
    { ends: ['undated'] },
  )
  const isSignedIn = (context: { viewer?: Viewer }): context is { viewer: Viewer } => Boolean(context.viewer)

  const Rename = operation<{ to: string }>('book/rename')
    .step(Policy(isSignedIn))
    .step('by', ({ viewer }) => ({ by: viewer.name }))
    .step(Nested(ShowBook, { output: ({ model }) => ({ model }) }))
    .step(Wrap(Dated, ({ model }, proceed) => (note(`${model.year}`), proceed())))
    .step(
      Rescue(
        Transaction((steps) =>
          steps.step('save', async ({ books, model, to }) => {
            await books.update(model, { title: to })
            await afterCommit(() => note('committed'))
            afterRollback(() => note('rolled back'))
            if (to === 'Bad') throw new RangeError('A bad title')
          }),
        ),
        { only: [RangeError] },
      ),
    )
  expect((await Rename({ id: 2, to: 'Rio', viewer: reader })).end).toBe('undated')
  expect((await Rename({ id: 1, to: 'Neap', viewer: reader })).ok).toBe(true)
  expect(await Rename({ id: 1, to: 'Bad', viewer: reader })).toMatchObject({
    end: 'failure',
    context: { error: { message: 'A bad title' } },
  })
  expect(log).toEqual(['null', '1999', 'committed', '1999', 'rolled back'])

  const ByTitle = operation('book/by-title').step(Model.findBy(books, () => ({ title: 'Neap' })))
  expect((await ByTitle()).context).toMatchObject({ model: { id: 1 } })
})

test('a circuit loops, and a flow is traced and drawn', async () => {
  openLibrary()
  const Knock = circuit<{ tries: number }>('knock')
    .task('open', ({ tries }) => tries === 2, { success: { end: 'success' }, failure: { step: 'count' } })
    .task('count', ({ tries }) => tries < 3 && { tries: tries + 1 }, {
      success: { step: 'open' },
      failure: { end: 'gaveUp' },
    })
  expect(await Knock({ tries: 0 })).toMatchObject({ ok: true, context: { tries: 2 } })
  expect((await Knock({ tries: 3 })).end).toBe('gaveUp')

  const traced: Trace = (await trace(UpdateBook, { id: 1, viewer: reader })).trace
  expect(traced.steps.map(({ name, signal }) => [name, signal])).toEqual([
    ['model', 'success'],
    ['policy.write', 'forbidden'],
  ])
  const flow: Flow = UpdateBook
  expect(toMermaid(flow)).toMatch(/flowchart[^]*contract\.persist/)
})

test('results chain, and hooks halt', async () => {
  const show = { ok: (value: number) => `ok ${value}`, err: () => 'err' }
  const seen: number[] = []
  const doubled = Result.ok(2)
    .map((value) => value * 2)
    .tee((value) => void seen.push(value))
  expect([doubled.match(show), seen]).toEqual(['ok 4', [4]])
  expect(doubled.bind(() => Result.err('no')).match(show)).toBe('err')
  expect(Result.try(() => new URL('nowhere').port.length).match(show)).toBe('err')
  expect(Result.fromNullable([3][0], 'none').match(show)).toBe('ok 3')

  type Events = { lending: (days: number) => boolean }
  const base: Hooks<Events> = hooks<Events>({ halting: ['lending'] })
  const short = base.on('lending', (days) => days < 30).on('lending', () => true)
  expect(await short.run('lending', 7)).toMatchObject({ results: [true, true], halted: false })
  expect((await short.run('lending', 60)).halted).toBe(true)
})

test('an endpoint follows its protocol', async () => {
  openLibrary(reader)
  const Lend = ShowBook.derive('book/lend').step('free', ({ model }) => model.id === 1 || endWith('lent'))
  const protocol: Protocol<typeof Lend> = {
    authenticate: ({ viewer }) => viewer && { viewer },
    authorize: ({ viewer }) => viewer?.name === 'Bob',
    ends: { lent: 'conflict' },
  }
  const lend = endpoint(Lend, protocol)
  const outcomes: Outcome<typeof Lend>[] = [
    await lend({ id: 1 }),
    await lend({ id: 2 }),
    await lend({ id: 1, viewer: librarian }),
  ]
  expect(outcomes.map(({ status }) => status)).toEqual(['success', 'conflict', 'forbidden'])
})
