import type { Flow } from '../operation/flow.ts'
import type { Node } from '../operation/plan.ts'
import { PLAN } from '../operation/run.ts'

/** Put in a call's input, it makes `Contract.validate` the last step. Forms use it for errors on blur. */
export const CHECK_ONLY: unique symbol = Symbol.for('cellway.checkOnly')

/** Whether a run with `CHECK_ONLY` would stop, whichever way it took. Otherwise a blur could run it to its end. */
export function canCheck(operation: Flow): boolean {
  const ahead = reachedFrom(operation[PLAN]().start)
  const leadsToCheck = (node: Node) => reachedFrom(node).some(checks)
  return ahead.some(checks) && ahead.every((node) => node.kind === 'fail' || leadsToCheck(node))
}

const checks = ({ run }: Node) => CHECK_ONLY in run

/** The steps that a check can get to from here, this one included. */
function reachedFrom(start: Node | string): Node[] {
  const reached = new Set([start])
  for (const node of reached) {
    if (typeof node !== 'string' && !checks(node)) node.next.forEach((next) => reached.add(next))
  }
  return [...reached].filter((node) => typeof node !== 'string')
}
