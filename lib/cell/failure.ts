import type { ReactNode } from 'react'
import { explainRequestAccess } from '../cache/guard.ts'
import { reportError, settings } from '../context/configure.ts'
import { isControlFlow } from '../support/control-flow.ts'
import { isSuspension } from '../tree/hooks.ts'
import type { Scope } from '../tree/scope.ts'
import type { Plan } from './plan.ts'

/** Reports the error and draws the cell's failure view, or the app's. With neither, the error goes on up. */
export function drawFailure(
  { cell, props }: Pick<Plan, 'cell' | 'props'>,
  error: unknown,
  { fill }: Scope,
): ReactNode {
  if (isControlFlow(error) || isSuspension(error) || !(cell.failure ?? settings.failure)) throw error
  reportError(fill ? explainRequestAccess(error, fill.cell) : error)
  // The parent now holds a failure, so it must not be stored.
  if (fill) fill.freshUntil = fill.usableUntil = -Infinity
  return cell.failure ? cell.failure(props, error) : settings.failure?.(error)
}
