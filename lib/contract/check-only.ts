import type { Flow } from '../operation/flow.ts'
import { PLAN } from '../operation/run.ts'

/** Put in a call's input, it makes `Contract.validate` the last step. Forms use it for errors on blur. */
export const CHECK_ONLY: unique symbol = Symbol.for('cellway.checkOnly')

/** Whether a run with `CHECK_ONLY` would stop. Otherwise a blur would run the operation to its end. */
export function canCheck(operation: Flow): boolean {
  return operation[PLAN]().nodes.some(({ run }) => CHECK_ONLY in run)
}
