import type { Awaitable } from '../support/awaitable.ts'
import type { Noting } from '../support/mistakes.ts'
import type { Flow, NeedsOf, StepContext, TypedFlow, WiresOf } from './flow.ts'
import type { Macro, StepResult, Task } from './macro.ts'
import type { Fitting, MistakeIn, OnlyMacros, StepId } from './mistakes.ts'
import type { IdOf, Inserted, Named, Placed, PlaceIn, Replaced, ValuesBeside } from './placed.ts'
import type { Nothing, Signal } from './signal.ts'
import type * as W from './wires.ts'

// An app's declarations may name it here.
export type { Placed }

/** A railway of steps, called like a function. Every method gives a new operation and leaves this one alone. */
export interface Operation<Input = Nothing, Wires = W.Start, Steps = never> extends TypedFlow<Input, Wires> {
  /** Adds a step to the success track. */
  step: AddStep<Input, Wires, Steps, 'step'>
  /** Adds a step that stays on the success track even when it fails. */
  pass: AddStep<Input, Wires, Steps, 'pass'>
  /** Adds a step to the failure track, which it stays on. */
  fail: AddStep<Input, Wires, Steps, 'fail'>

  /** Adds a step to a track of your own, which an earlier step's `on` leads to. */
  track<
    Track extends string,
    Id extends string,
    Returned extends StepResult,
    const Options extends W.Wiring = Nothing,
  >(
    track: Track,
    id: Id,
    step: Runs<StepContext<Input, W.ValuesAt<Wires, `track:${Track}` | `step:${Id}`>>, Returned>,
    options?: Options,
  ): Appended<Input, Wires, Steps, 'step', Id, Returned, Options & { track: Track }>

  /** Declares dependencies that a call may inject. */
  defaults<Values extends object>(
    values: Values,
  ): Operation<Input & Partial<Values>, Adding<Wires, Values>, Steps>

  /** Hands the rest of the run to the operation that `choose` returns. With none, the run goes on here. */
  builds<Variant extends Flow>(
    choose: (context: Seen<Input, Wires>) => Awaitable<Variant | false | null | undefined>,
    ...check: Supplies<Seen<Input, Wires>, Variant>
  ): Operation<Input, Wires | Handed<W.ValuesAt<Wires, 'track:success'>, WiresOf<Variant>>, Steps>

  /** The same steps under another name, to add to or change. */
  derive(name: string): Operation<Input, Wires, Steps>

  /** Adds a step beside another, on the same track. */
  insert<const Place extends PlaceIn<Steps>, Id extends string, Returned extends StepResult, Step = unknown>(
    place: Place,
    id: StepId<MistakeIn<Step, StepContext<Input, ValuesBeside<Steps, Place>>>, Id, never>,
    step: Runs<StepContext<Input, ValuesBeside<Steps, Place>>, Returned> & Noting<Step>,
  ): Spliced<
    Input,
    Wires,
    Inserted<Steps, Place, Id, Adds<Returned>>,
    ValuesBeside<Steps, Place>,
    Id,
    Returned
  >

  /** Swaps what a step does and keeps its wiring. The new one must add all that the old one did. */
  replace<Id extends IdOf<Steps>, Returned extends StepResult, Step = unknown>(
    id: Id,
    step: Runs<StepContext<Input, Named<Steps, Id>['before']>, Returned> & Noting<Step>,
    // The compiler counts the arguments once before it has read a step that takes the context.
    ...check: unknown extends Step
      ? []
      : Adds<Returned> extends Named<Steps, Id>['adds']
        ? []
        : [mustAdd: Named<Steps, Id>['adds']]
  ): Spliced<Input, Wires, Replaced<Steps, Id, Adds<Returned>>, Named<Steps, Id>['before'], Id, Returned>

  delete<Id extends IdOf<Steps>>(
    id: Id,
  ): Operation<Input, Dropping<Wires, Named<Steps, Id>>, Exclude<Steps, { id: Id }>>
}

export interface AddStep<Input, Wires, Steps, K extends W.Kind> {
  <Id extends string, Returned extends StepResult, const Options extends W.Wiring = Nothing, Step = unknown>(
    id: StepId<MistakeIn<Step, Entering<Input, Wires, K, Id>>, Id, Entering<Input, Wires, K>>,
    step: Runs<Entering<Input, Wires, K, Id>, Returned> & Noting<Step>,
    options?: Options,
  ): Appended<Input, Wires, Steps, K, Id, Returned, Options>
  <Id extends string, Returned extends StepResult, const Options extends W.Wiring = Nothing, Step = unknown>(
    macro: Fitting<
      MistakeIn<Step, Entering<Input, Wires, K>>,
      Macro<Id, Entering<Input, Wires, K>, Returned> & Noting<Step>
    >,
    options?: Options,
    ...none: OnlyMacros<Step>
  ): Appended<Input, Wires, Steps, K, Id, Returned, Options>
}

type Entering<Input, Wires, K extends W.Kind, Id extends string = never> = StepContext<
  Input,
  W.ValuesAt<Wires, W.Entrances<K, Id, Nothing>>
>
type Runs<Needs, Returned> = Task<Needs, Returned> | Macro<string, Needs, Returned>
type Seen<Input, Wires> = StepContext<Input, W.ValuesAt<Wires, 'track:success'>>

/** No further argument when the context has what the operation needs, and a telling one when it has not. */
type Supplies<Given, Op> = [Op extends unknown ? Lacks<Given, NeedsOf<Op>> : never] extends [never]
  ? []
  : [needs: NeedsOf<Op>]
type Lacks<Given, Needs> = [Given] extends [Needs & object] ? never : Needs

export type Adds<Returned> = W.Joined<SuccessValues<W.Signals<Awaited<Returned>>>>
type SuccessValues<Each> = Each extends Signal<'success', infer Values> ? Values : never

type Appended<Input, Wires, Steps, K extends W.Kind, Id extends string, Returned, Options> =
  W.ValuesAt<Wires, W.Entrances<K, Id, Options>> extends infer Before
    ? Operation<
        Input,
        Exclude<Wires, { to: W.Entrances<K, Id, Options> }> | W.Leaving<Before, Returned, K, Id, Options>,
        Steps | Placed<Id, Before, Adds<Returned>, W.TrackOf<K, Options>, IdOf<Steps>>
      >
    : never

type Spliced<Input, Wires, Steps, Before, Id extends string, Returned> = Operation<
  Input,
  | Adding<Wires, Adds<Returned>>
  | Exclude<W.Leaving<Before, Returned, 'step', Id, Nothing>, { to: 'track:success' }>,
  Steps
>

type Adding<Wires, Added> =
  Wires extends W.Wire<'track:success', infer Values, infer From>
    ? W.Wire<'track:success', W.Merge<Added, Values>, From>
    : Wires

type Dropping<Wires, Step extends Placed> =
  Wires extends W.Wire<infer To, infer Values, infer From>
    ? [From, To] extends [Step['id'], Exclude<To, 'track:success'>]
      ? never
      : W.Wire<To, Omit<Values, Exclude<keyof Step['adds'], keyof Step['before']>>, From>
    : never

type Handed<Before, Wires> =
  Wires extends W.Wire<string, infer Values>
    ? W.Wire<`end:${W.EndOf<Wires>}`, W.Merge<Before, Values>, 'builds'>
    : never
