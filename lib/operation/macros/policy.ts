import type { Awaitable } from '../../support/awaitable.ts'
import type { Lacking, Naming, Noting, Unless } from '../../support/mistakes.ts'
import { type Macro, macro } from '../macro.ts'
import { endWith, type Nothing, type Signal } from '../signal.ts'

type Guard<Needs> = (context: Needs) => Awaitable<boolean>
/** `_Rule` is there to be read: it opens the compiler's message about a guard that fits no overload. */
// eslint-disable-next-line @typescript-eslint/no-unused-vars
type Proof<_Rule, Needs, Proven extends Needs> = (context: Needs) => context is Proven
type Refusal = Signal<'unauthenticated', Nothing, true> | Signal<'forbidden', Nothing, true>

/**
 * Goes on only when the guard, or the named rule of a policy object, returns exactly `true`. Otherwise the run
 * ends in `forbidden`, or in `unauthenticated` when the context has no `viewer`. A type guard narrows the context.
 *
 * @example
 * .step(Policy(isSignedIn))
 * .step(Policy(albumPolicy, 'delete'))
 */
export function Policy<Needs, Proven extends Needs>(
  guard: Proof<'A policy must return true or false', Needs, Proven>,
): Macro<'policy', Needs, Promise<Signal<'success', Proven, false> | Refusal>>
export function Policy<Needs>(guard: Guard<Needs>): Macro<'policy', Needs, Promise<true | Refusal>>
export function Policy<Needs, Rule extends string, Rules = never>(
  this: Unless<BadRule<Rules, Rule, Needs>>,
  policy: Record<NoInfer<Rule>, Guard<Needs>> & Noting<Rules>,
  rule: Rule,
): Macro<`policy.${Rule}`, Needs, Promise<true | Refusal>>
export function Policy(policy: Guard<object> | Record<string, Guard<object>>, rule = ''): unknown {
  const guard = typeof policy === 'function' ? policy : policy[rule]?.bind(policy)
  if (!guard) throw new Error(`The policy has no rule "${rule}". It has: ${Object.keys(policy).join(', ')}.`)

  const run = async (context: { viewer?: unknown }) =>
    (await guard(context)) === true || endWith(context.viewer ? 'forbidden' : 'unauthenticated')
  return macro(rule ? `policy.${rule}` : 'policy', run, { ends: ['unauthenticated', 'forbidden'] })
}

type BadRule<Rules, Rule extends string, Given> = Rules extends unknown
  ? Rule extends keyof Rules
    ? Rules[Rule] extends (context: infer Needs) => unknown
      ? Naming<`The rule ${Rule} reads what no earlier step adds`, Lacking<Given, Needs>>
      : never
    : string extends Rule
      ? never
      : [`The policy has no rule ${Rule}. It has`, keyof Rules & string]
  : never
