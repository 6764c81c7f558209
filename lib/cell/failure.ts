import type { ReactNode } from 'react'
import { explainRequestAccess } from '../cache/guard.ts'
import { SPENT, inherit } from '../cache/entry.ts'
import { isContentRead } from '../cache/hole-watch.ts'
import { host } from '../cache/host.ts'
import { reportError } from '../context/report-error.ts'
import { settings } from '../context/settings.ts'
import { isControlFlow } from '../support/control-flow.ts'
import type { Props } from '../tree/elements.ts'
import { isSuspension } from '../tree/hooks.ts'
import type { Scope } from '../tree/scope.ts'
import type { Definition } from './definition.ts'

export interface Failing {
  cell: Pick<Definition, 'failure'>
  props: Props
}

/** Reports the error and draws the cell's failure view, or the app's. With neither, the error goes on up. */
export function drawFailure({ cell, props }: Failing, error: unknown, { fill }: Scope): ReactNode {
  if (isControlFlow(error) || isSuspension(error) || isContentRead(error)) throw error
  // What was thrown at the sight of a hole is not thrown for the real element.
  if (fill?.holes?.wasRead || !(cell.failure ?? settings.failure)) throw error
  reportError(fill ? explainRequestAccess(error, fill.cell) : error)
  // A cached parent or a prerendered page now holds a failure, and must not keep it.
  if (fill) inherit(fill, SPENT)
  else host.outerCache?.()?.dependOn(SPENT)
  return cell.failure ? cell.failure(props, error) : settings.failure?.(error)
}
