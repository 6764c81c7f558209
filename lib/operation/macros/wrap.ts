import type { Flow, TypedFlow } from '../flow.ts'
import { type Macro, macro, type StepResult } from '../macro.ts'
import { operation } from '../operation.ts'
import { endWith, type Nothing, type Signal, signal } from '../signal.ts'
import type { Operation } from '../types.ts'
import type { Passed, Signals } from '../wires.ts'

/** What a wrapper runs: one macro, or a function that adds steps to an empty railway. */
export type Wrapped<Needs, Returned, Wires> =
  Macro<string, Needs, Returned> | ((steps: Operation<Needs>) => Pick<TypedFlow<unknown, Wires>, '~types'>)

/** The ways out of what a wrapper runs. */
export type WrappedSignals<Returned, Wires> = Signals<Awaited<Returned>> | Passed<Wires>

/**
 * Runs steps inside a function of yours. `proceed` gives the signal they left by; return it, or another.
 *
 * @example
 * .step(Wrap((steps) => steps.step('charge', charge), (context, proceed) => lock.hold(proceed)))
 */
export function Wrap<Needs, Result extends StepResult, Returned = never, Wires = never>(
  steps: Wrapped<Needs, Returned, Wires>,
  around: (context: Needs, proceed: () => Promise<WrappedSignals<Returned, Wires>>) => Result,
): Macro<'wrap', Needs, Result> {
  const empty = operation('')
  const inner = (typeof steps === 'function' ? steps(empty as never) : empty.step(steps as never)) as Flow
  return macro(
    'wrap',
    (context: Needs, scope) =>
      around(context, () => scope.run(inner, context as object).then(leaveBy) as never),
    { inner },
  )
}

/** An inner success or failure goes on along the outer tracks. Any other end stops the outer run too. */
export function leaveBy(end: string, values?: object): Signal<string, Nothing> {
  return end === 'success' || end === 'failure' ? signal(end, values) : endWith(end, values)
}
