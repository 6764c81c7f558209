import type { Context } from '../context/context.ts'
import type { ContextOf, Flow, ResultOf } from '../operation/flow.ts'
import type { Joined } from '../operation/wires.ts'

export type Refusal = 'invalid' | 'notFound' | 'unauthenticated' | 'forbidden' | 'conflict'

/** How a request went, in terms that a page, an action and a route can each answer. */
export type Outcome<Op extends Flow = Flow> =
  | { readonly status: 'success'; readonly end: 'success'; readonly context: ContextOf<Op> }
  | { readonly status: Refusal; readonly end: string; readonly context: RefusedContext<Op> }
  /** Something threw. It has been reported, and nothing of it is here to leak. */
  | { readonly status: 'error' }

/** The protocol can refuse before the operation starts, so nothing that a step adds is certain. */
export type RefusedContext<Op extends Flow> = Context & Partial<Joined<ResultOf<Op>['context']>>

const REFUSALS: readonly string[] = ['notFound', 'unauthenticated', 'forbidden', 'conflict']

/** An end that is named like a refusal is that refusal. Any other is `invalid`. */
export function refusalFor(end: string): Refusal {
  return REFUSALS.includes(end) ? (end as Refusal) : 'invalid'
}
