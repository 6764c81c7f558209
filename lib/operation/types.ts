import type { Awaitable } from '../support/awaitable.ts'
import type { Flow, NeedsOf, StepContext, TypedFlow, WiresOf } from './flow.ts'
import type { Macro, StepResult, Task } from './macro.ts'
import type { Nothing, Signal } from './signal.ts'
import type * as W from './wires.ts'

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
  insert<const Place extends PlaceIn<Steps>, Id extends string, Returned extends StepResult>(
    place: Place,
    id: Id,
    step: Runs<StepContext<Input, ValuesBeside<Steps, Place>>, Returned>,
  ): Spliced<Input, Wires, Steps, ValuesBeside<Steps, Place>, Id, Returned>

  /** Swaps what a step does and keeps its wiring. The new one must add all that the old one did. */
  replace<Id extends IdOf<Steps>, Returned extends StepResult>(
    id: Id,
    step: Runs<StepContext<Input, Named<Steps, Id>['before']>, Returned>,
    ...check: Adds<Returned> extends Named<Steps, Id>['adds'] ? [] : [mustAdd: Named<Steps, Id>['adds']]
  ): Spliced<Input, Wires, Exclude<Steps, { id: Id }>, Named<Steps, Id>['before'], Id, Returned>

  delete<Id extends IdOf<Steps>>(
    id: Id,
  ): Operation<Input, Dropping<Wires, Named<Steps, Id>>, Exclude<Steps, { id: Id }>>
}

export interface AddStep<Input, Wires, Steps, K extends W.Kind> {
  <Id extends string, Returned extends StepResult, const Options extends W.Wiring = Nothing>(
    id: Id | MacroHint<StepContext<Input, W.ValuesAt<Wires, W.Entrances<K, never, Nothing>>>>,
    step: Runs<StepContext<Input, W.ValuesAt<Wires, W.Entrances<K, Id, Nothing>>>, Returned>,
    options?: Options,
  ): Appended<Input, Wires, Steps, K, Id, Returned, Options>
  <Id extends string, Returned extends StepResult, const Options extends W.Wiring = Nothing>(
    macro: Macro<Id, StepContext<Input, W.ValuesAt<Wires, W.Entrances<K, never, Nothing>>>, Returned>,
    options?: Options,
  ): Appended<Input, Wires, Steps, K, Id, Returned, Options>
}

/** Matches nothing. The compiler types a macro's callbacks under the first overload, even when the second fits. */
type MacroHint<Needs> = Macro<never, Needs, never>
type Runs<Needs, Returned> = Task<Needs, Returned> | Macro<string, Needs, Returned>
type Seen<Input, Wires> = StepContext<Input, W.ValuesAt<Wires, 'track:success'>>

/** No further argument when the context has what the operation needs, and a telling one when it has not. */
type Supplies<Given, Op> = [Op extends unknown ? Lacks<Given, NeedsOf<Op>> : never] extends [never]
  ? []
  : [needs: NeedsOf<Op>]
type Lacks<Given, Needs> = [Given] extends [Needs & object] ? never : Needs

/** What deriving needs to know of a step. Exported so that an app's declarations can name it. */
export interface Placed<Id = string, Before = unknown, Added = unknown> {
  id: Id
  before: Before
  adds: Added
}

type IdOf<Steps> = Steps extends Placed<infer Id extends string> ? Id : never
type Named<Steps, Id> = Extract<Steps, Placed<Id>>
type PlaceIn<Steps> = { before: IdOf<Steps> } | { after: IdOf<Steps> }
export type Adds<Returned> = W.Joined<SuccessValues<W.Signals<Awaited<Returned>>>>
type SuccessValues<Each> = Each extends Signal<'success', infer Values> ? Values : never

type ValuesBeside<Steps, Place> = Place extends { after: infer Id }
  ? W.Merge<Named<Steps, Id>['before'], Named<Steps, Id>['adds']>
  : Named<Steps, Place[keyof Place]>['before']

type Appended<Input, Wires, Steps, K extends W.Kind, Id extends string, Returned, Options> =
  W.ValuesAt<Wires, W.Entrances<K, Id, Options>> extends infer Before
    ? Operation<
        Input,
        Exclude<Wires, { to: W.Entrances<K, Id, Options> }> | W.Leaving<Before, Returned, K, Id, Options>,
        Steps | Placed<Id, Before, Adds<Returned>>
      >
    : never

type Spliced<Input, Wires, Steps, Before, Id extends string, Returned> = Operation<
  Input,
  | Adding<Wires, Adds<Returned>>
  | Exclude<W.Leaving<Before, Returned, 'step', Id, Nothing>, { to: 'track:success' }>,
  Steps | Placed<Id, Before, Adds<Returned>>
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
