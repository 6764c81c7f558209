import type { Either, Lacking, Naming, Unless } from '../support/mistakes.ts'
import type { Flow } from './flow.ts'
import type { Macro, StepResult } from './macro.ts'

/** Why a step cannot run on this context, in words. */
export type MistakeIn<Step, Given> =
  Is<Step, Flow> extends true
    ? 'An operation is not a step. Wrap it: Nested(operation).'
    : [Step extends { run: infer Run } ? Run : Step] extends [
          (context: infer Needs, scope: never) => infer Returned,
        ]
      ? Either<Naming<'No earlier step adds', Lacking<Given, Needs>>, BadResult<Awaited<Returned>>>
      : never

/** False for `any` and `never`, which say nothing. */
type Is<Type, Kind> = 0 extends 1 & Type
  ? false
  : [Type] extends [never]
    ? false
    : [Type] extends [Kind]
      ? true
      : false

type BadResult<Returned> = [Returned] extends [StepResult]
  ? never
  : unknown extends Returned
    ? never
    : [Extract<Returned, readonly unknown[] | ReadonlySet<unknown> | ReadonlyMap<unknown, unknown>>] extends [
          never,
        ]
      ? [Extract<Returned, { ok: boolean }>] extends [never]
        ? 'A step cannot return a text, a number or null. Return true, false, nothing, or values by name: { count }.'
        : 'A step cannot return a result with ok. Return its ok, or run the operation with Nested.'
      : 'A step cannot return an array or another list. Return it by name: { items }.'

/** A step's id, unless the step is a mistake. The compiler shows the first argument of this type first. */
export type StepId<Cause, Id, Needs> = Unless<Cause, Id> | (Id extends string ? never : Id) | MacroHint<Needs>

/** Matches nothing. The compiler types a macro's callbacks under the first overload, even when the second fits. */
type MacroHint<Needs> = Macro<never, Needs, never>

/** A macro, with the cause where the compiler's message shows it. */
export type Fitting<Cause, Step> = Step | (symbol & { cause: Cause })

/** Too many parameters for a call that starts with an id, so that the message leaves this overload out. */
export type OnlyMacros<Step> = Unless<Is<Step, string> extends true ? [never, never] : never, []>
