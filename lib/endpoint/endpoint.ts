import { reportError } from '../context/report-error.ts'
import { requestContext } from '../context/visit.ts'
import type { Context } from '../context/context.ts'
import { translate } from '../contract/translate.ts'
import type { Flow, InputOf, ResultOf } from '../operation/flow.ts'
import type { StepResult } from '../operation/macro.ts'
import { Policy } from '../operation/macros/policy.ts'
import { operation } from '../operation/operation.ts'
import { endWith, type Signal } from '../operation/signal.ts'
import { isStorageError } from '../storage/errors.ts'
import type { Awaitable } from '../support/awaitable.ts'
import { isControlFlow } from '../support/control-flow.ts'
import { type Outcome, type Refusal, refusalFor } from './outcome.ts'

/** The steps that run before the operation, and how its own ends are read. */
export interface Protocol<Op extends Flow = Flow, Given = unknown> {
  /**
   * Says who is asking: values such as `{ viewer }` go into the context, and `false` or nothing is `unauthenticated`.
   * The default keeps what `configure({ request })` found.
   */
  authenticate?: (
    context: Context & Given,
  ) => Awaitable<Partial<Context> | boolean | Signal | null | undefined>
  /** Must return exactly `true`, as a policy must. The default leaves the decision to the operation. */
  authorize?: (context: Context & Given) => Awaitable<boolean>
  /** A step that adds the operation's input, once the visitor has been let in. */
  input?: (context: Context & Given) => StepResult
  /** Outcomes for ends of your own, which are otherwise `invalid`. */
  ends?: { [End in Exclude<ResultOf<Op>['end'], 'success'>]?: Refusal }
}

/**
 * Runs an operation for a visitor: authenticate, authorise, run. It gives one of the fixed outcomes and throws
 * only what Next uses to steer. `page()`, `action()` and `route()` are adapters over it.
 *
 * @example
 * const outcome = await endpoint(ShowAlbum)({ id: 7 })
 */
export function endpoint<Op extends Flow, Given = unknown>(
  run: Op,
  {
    authenticate = () => true,
    authorize = () => true,
    input = () => true,
    ends = {},
  }: Protocol<Op, Given> = {},
): (input: InputOf<Op> & Given) => Promise<Outcome<Op>> {
  const renamed = new Map(Object.entries(ends))
  const protocol = operation('endpoint')
    .step('authenticate', async (context) => (await authenticate(context as never)) ?? false, {
      on: { failure: { end: 'unauthenticated' } },
    })
    .step(
      'authorize',
      Policy((context) => authorize(context as never)),
    )
    .step('input', (context) => input(context as never))
    .step('run', async (context, scope) => {
      try {
        return endWith(await scope.run(run, context))
      } catch (error) {
        if (!isStorageError(error)) throw error
        if (!error.problem) return endWith('conflict')
        // No contract caught this value, so the fault may well be the program's.
        reportError(error)
        const message = translate(context.locale, 'This could not be saved with these values.')
        return endWith('failure', { errors: { '': [message] } })
      }
    })

  return async (given) => {
    try {
      const { end, context } = await protocol({ ...(await requestContext()), ...(given as object) })
      const status = end === 'success' ? end : (renamed.get(end) ?? refusalFor(end))
      return { status, end, context } as Outcome<Op>
    } catch (error) {
      if (isControlFlow(error)) throw error
      reportError(error)
      return { status: 'error' }
    }
  }
}
