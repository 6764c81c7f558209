import type { Awaitable } from '../support/awaitable.ts'
import { type Flow, flow, type StepContext, type TypedFlow } from './flow.ts'
import type { Task } from './macro.ts'
import { assertUnused, type Connection, plan, type Station } from './plan.ts'
import type { Result } from './result.ts'
import type { Nothing, Signal } from './signal.ts'
import type { Signals, Wire } from './wires.ts'

/** Tasks and their connections, with nothing implied. Its tasks share one `State`, as loops require. */
export interface Circuit<State, Wires = never> extends TypedFlow<State, Wires> {
  /** Adds a task and says where each of its signals leads. The first task is the start. */
  task<
    Returned extends Awaitable<Keeps<State> | Signal | Result<Keeps<State>, unknown>>,
    const On extends Record<string, Connection>,
  >(
    id: string,
    run: Task<StepContext<State, Nothing>, Returned>,
    on: On,
  ): Circuit<State, Wires | EndWires<On[keyof On] | Stops<Signals<Awaited<Returned>>, keyof On>>>
}

type Keeps<State> = void | boolean | Partial<State>
type Stops<Each, Wired> = Each extends Signal<infer End, unknown, true> ? { end: Exclude<End, Wired> } : never
type EndWires<To> = To extends { end: infer End extends string } ? Wire<`end:${End}`, Nothing> : never

/**
 * Starts a flow that is not a railway. It is called, nested, traced and drawn as an operation is.
 *
 * @example
 * const Deliver = circuit<{ tries: number }>('deliver')
 *   .task('send', send, { success: { end: 'success' }, failure: { step: 'count' } })
 *   .task('count', ({ tries }) => tries < 3 && { tries: tries + 1 }, {
 *     success: { step: 'send' },
 *     failure: { end: 'gaveUp' },
 *   })
 */
export function circuit<State extends object = Nothing>(name: string): Circuit<State> {
  return withStations(name, []) as never
}

function withStations(name: string, stations: readonly Station[]): Flow {
  const start = stations[0] ? { step: stations[0].id } : { end: 'success' }
  return Object.assign(
    flow(name, () => plan(name, stations, start)),
    {
      task(id: string, run: Station['run'], on: Station['on']) {
        assertUnused(name, stations, id)
        return withStations(name, [...stations, { id, run, on }])
      },
    },
  )
}
