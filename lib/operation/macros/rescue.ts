import { isControlFlow } from '../../support/control-flow.ts'
import { type Macro, macro, type StepResult } from '../macro.ts'
import { failWith, type Signal } from '../signal.ts'
import { type OrElse, Wrap, type Wrapped, type WrappedSignals } from './wrap.ts'

interface RescueOptions<Needs, Caught, Handled> {
  /** The error classes to catch. The default is every error. */
  only?: readonly (abstract new (...values: never[]) => Caught)[]
  /** May return what a step does. Otherwise the run fails, with the `error` in the context. */
  handle?: (error: NoInfer<Caught>, context: Needs) => Handled
}

type Failed<Caught> = Signal<'failure', { error: Caught }, false>

/**
 * Turns a throw in these steps into a failure. Next's `redirect()` and `notFound()` always pass through.
 *
 * @example
 * .step(Rescue(Contract.persist(), { only: [TimeoutError], handle: () => endWith('unavailable') }))
 */
export function Rescue<
  Needs,
  Returned = never,
  Wires = never,
  Caught = unknown,
  Handled extends StepResult = void,
>(
  steps: Wrapped<Needs, Returned, Wires>,
  { only, handle }: RescueOptions<Needs, Caught, Handled> = {},
): Macro<'rescue', Needs, Promise<WrappedSignals<Returned, Wires> | OrElse<Handled, Failed<Caught>>>> {
  const { run, inner } = Wrap(steps, (context, proceed) => {
    const rescued = proceed().catch(async (error: unknown) => {
      if (isControlFlow(error) || (only && !only.some((kind) => error instanceof kind))) throw error
      return (await handle?.(error as Caught, context)) ?? failWith({ error })
    })
    return rescued as StepResult
  })
  return macro('rescue', run, { inner }) as never
}
