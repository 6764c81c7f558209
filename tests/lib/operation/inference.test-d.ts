import {
  type Flow,
  type Macro,
  macro,
  Model,
  operation,
  Policy,
  type Repository,
  type StepResult,
} from 'cellway'
import { expectTypeOf, test } from 'vitest'
import { isSignedIn, type Viewer } from '@/concepts/account/policy'

const Show = operation('show')
  .step(Model.find(({ albums }) => albums))
  .step('count', () => ({ count: 1 }))
  .fail('log', () => {})

test('a policy that is inserted narrows the viewer for every later insert', () => {
  Show.insert({ before: 'model' }, 'member', Policy(isSignedIn))
    .insert({ after: 'member' }, 'a', ({ viewer }) => void expectTypeOf(viewer).toExtend<Viewer>())
    .insert({ before: 'model' }, 'b', ({ viewer }) => void expectTypeOf(viewer).toExtend<Viewer>())
    .insert({ after: 'model' }, 'c', ({ viewer, model }) => ({ own: viewer.id === model.creatorId }))
    .insert({ after: 'count' }, 'd', ({ viewer, own }) => ({ name: own && viewer.username }))
    .replace('count', ({ viewer }) => ({ count: viewer.id }))
  // @ts-expect-error: it must still add count
  Show.replace('count', ({ model }) => ({ total: model.id }))
})

test('so does one that replaces a step, or is inserted after an inserted step', () => {
  operation('open')
    .step('anyone', () => true)
    .step('work', () => true)
    .replace('anyone', Policy(isSignedIn))
    .insert({ after: 'work' }, 'a', ({ viewer }) => ({ name: viewer.username }))

  Show.insert({ after: 'model' }, 'first', () => true)
    .insert({ before: 'count' }, 'last', () => true)
    .insert({ after: 'first' }, 'member', Policy(isSignedIn))
    .insert({ after: 'last' }, 'a', ({ viewer }) => ({ name: viewer.username }))
})

test('but not for one before it, or on the failure track', () => {
  const Guarded = Show.insert({ after: 'model' }, 'member', Policy(isSignedIn))
  // @ts-expect-error: there may be no viewer
  Guarded.insert({ after: 'model' }, 'a', ({ viewer }) => ({ name: viewer.username }))
  // @ts-expect-error: there may be no viewer
  Guarded.insert({ before: 'member' }, 'a', ({ viewer }) => ({ name: viewer.username }))
  // @ts-expect-error: there may be no viewer
  Guarded.insert({ before: 'log' }, 'a', ({ viewer }) => ({ name: viewer.username }))
})

test('generic code, about which the compiler cannot tell yet, is let through', () => {
  const wrappers = [
    <Returned extends StepResult>(run: () => Returned) => Show.step('run', run),
    <Returned extends StepResult>(run: () => Returned) => Show.insert({ after: 'model' }, 'run', run),
    <Returned extends boolean>(run: () => Returned) => Show.step('run', async () => run()),
    <Values extends { name: string }>(values: Values & { ok?: never }) =>
      Show.step('run', () => ({ values })),
    <Id extends string>(id: Id) => Show.step(id, () => true),
    <Row>(rows: Repository<Row>) => operation('find').step(Model.find(rows)),
    <Step extends Macro<'own', object, true>>(step: Step) => Show.step(step),
    <Step extends Macro<'own', object, true>>(step: Step) => Show.step(step, { failFast: true }),
    <Step extends () => boolean>(step: Step) => Show.step('run', step),
    <Rule extends string>(rules: Record<Rule, () => boolean>, rule: Rule) => Policy(rules, rule),
    <Input extends { name: string }>() => operation<Input>('named').step('run', () => true),
  ]
  expectTypeOf(wrappers).toBeArray()
})

test('so are steps that are untyped, that only throw, or that are generic themselves', () => {
  const untyped = JSON.parse('{}')
  const same = <Context extends { count: number }>({ count }: Context) => ({ count })
  const made = Show.step('a', untyped)
    .step(untyped)
    .step('b', () => untyped)
    .step('c', async () => untyped)
    .step('d', (): never => {
      throw new Error('Always')
    })
  expectTypeOf(made).toExtend<Flow>()
  Show.step('a', same).step(macro('b', same)).step(Policy(untyped, 'any'))
  Show.step<'a', boolean>('a', () => true)
})
