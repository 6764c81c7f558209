import type { Flow, TypedFlow } from '../flow.ts'
import { type Macro, macro, type Scope, type StepResult } from '../macro.ts'
import { operation } from '../operation.ts'
import { endWith, type Nothing, type Signal, signal } from '../signal.ts'
import type { Operation } from '../types.ts'
import type { Passed, Signals } from '../wires.ts'

/** What a wrapper runs: one macro, or a function that adds steps to an empty railway. */
export type Wrapped<Needs, Returned, Wires> =
  Macro<string, Needs, Returned> | ((steps: Operation<Needs>) => Pick<TypedFlow<unknown, Wires>, '~types'>)

/** The ways out of what a wrapper runs. */
export type WrappedSignals<Returned, Wires> = Signals<Awaited<Returned>> | Passed<Wires>

/** What a function gives, with `Fallback` in place of nothing. */
export type OrElse<Given, Fallback> =
  Awaited<Given> extends infer Each ? (Each extends void ? NoInfer<Fallback> : Each) : never

/**
 * Runs steps inside a function of yours. `proceed` gives the signal they left by, which stands unless the function
 * returns a verdict of its own.
 *
 * @example
 * .step(Wrap((steps) => steps.step('charge', charge), (context, proceed) => lock.hold(proceed)))
 */
export function Wrap<Needs, Verdict extends StepResult, Returned = never, Wires = never>(
  steps: Wrapped<Needs, Returned, Wires>,
  around: (context: Needs, proceed: () => Promise<WrappedSignals<Returned, Wires>>) => Verdict,
): Macro<'wrap', Needs, Promise<OrElse<Verdict, WrappedSignals<Returned, Wires>>>> {
  const empty = operation('')
  const inner = (typeof steps === 'function' ? steps(empty as never) : empty.step(steps as never)) as Flow

  async function run(context: Needs, scope: Scope) {
    let left: Signal | undefined
    const proceed = async () => (left = leaveBy(await scope.run(inner, context as object)))
    // Reading nothing as success would let a refused policy inside go on.
    const verdict = (await around(context, proceed as never)) ?? left
    if (verdict !== undefined) return verdict
    throw new Error(
      "Wrap's function returned nothing before its steps had ended. Await proceed(), or return a verdict.",
    )
  }
  return macro('wrap', run, { inner }) as never
}

/** An inner success or failure goes on along the outer tracks. Any other end stops the outer run too. */
export function leaveBy(end: string, values?: object): Signal<string, Nothing> {
  return end === 'success' || end === 'failure' ? signal(end, values) : endWith(end, values)
}
