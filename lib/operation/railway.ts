import type { Drawing, Task } from './macro.ts'
import { type Connection, type Plan, plan } from './plan.ts'
import type { Kind, Target, Wiring } from './wires.ts'

export interface Row extends Drawing {
  readonly id: string
  readonly run: Task<never, unknown>
  readonly kind: Kind
  readonly track: string
  readonly wiring: Wiring
}

/** Lays a list of steps as a circuit: each output leads to the next step on its track. */
export function layRailway(name: string, rows: readonly Row[], defaults?: object): Plan {
  const connect = (target: Target, from: number): Connection => {
    if (!('track' in target)) return target
    const next = rows.find((row, index) => index > from && row.track === target.track)
    return next ? { step: next.id } : { end: target.track }
  }
  const connectAll = (targets: Record<string, Target>, from: number) =>
    Object.fromEntries(Object.entries(targets).map(([output, target]) => [output, connect(target, from)]))

  const stations = rows.map((row, index) => ({
    ...row,
    on: connectAll(row.wiring.on ?? {}, index),
    onward: connectAll(standardOutputs(row), index),
  }))
  return plan(name, stations, connect({ track: 'success' }, -1), defaults)
}

function standardOutputs(row: Row): Record<'success' | 'failure', Target> {
  const success = row.wiring.passFast ? { end: 'success' } : { track: row.track }
  const failure = row.wiring.failFast ? { end: 'failure' } : { track: 'failure' }
  return {
    success: row.kind === 'fail' ? failure : success,
    failure: row.kind === 'pass' ? success : failure,
  }
}
