import { type Awaitable, isThenable } from '../support/awaitable.ts'
import { isControlFlow } from '../support/control-flow.ts'
import type { Flow } from './flow.ts'
import type { Scope } from './macro.ts'
import type { Node, Plan } from './plan.ts'
import { interpret, type Signal } from './signal.ts'

export const PLAN: unique symbol = Symbol.for('cellway.plan')

/** Watches one piece of work, and hands it the observer for the work inside it. */
export type Observer = (name: string, work: (inner?: Observer) => Promise<string>) => Promise<string>

/** Follows the connections from the start to an end, changing `context` on the way. */
export async function run<Finished>(
  plan: Plan,
  context: object,
  observer: Observer | undefined,
  finish: (end: string, context: object) => Finished,
): Promise<Finished> {
  if (plan.defaults) fillIn(context, plan.defaults)
  let at = plan.start
  while (typeof at !== 'string') {
    const node = at
    try {
      let signal: Signal
      if (observer) signal = await observe(node, context, observer)
      else {
        const returned = node.run(context as never, UNOBSERVED)
        signal = interpret(isThenable(returned) ? await returned : returned, context)
      }
      at = signal.ends ? (node.wired.get(signal.name) ?? signal.name) : connected(plan, node, signal.name)
    } catch (error) {
      throw blame(error, plan, node)
    }
  }
  return finish(at, context)
}

const UNOBSERVED = scope(undefined)

export function scope(observer: Observer | undefined): Scope {
  return {
    run(flow: Flow, context) {
      const plan = flow[PLAN]()
      const work = (inner?: Observer) => run(plan, context, inner, (end) => end)
      // The steps inside a Wrap have no name of their own, and show directly under it.
      return observer && plan.name ? observer(plan.name, work) : work(observer)
    },
  }
}

async function observe(node: Node, context: object, observer: Observer): Promise<Signal> {
  let signal!: Signal
  await observer(node.id, async (inner) => {
    signal = interpret(await (node.run(context as never, scope(inner)) as Awaitable<unknown>), context)
    return signal.name
  })
  return signal
}

function connected(plan: Plan, node: Node, output: string): Node | string {
  const next = node.next.get(output)
  if (next !== undefined) return next
  throw new Error(
    `Step "${node.id}"${plan.name && ` of "${plan.name}"`} gave the signal "${output}", which has no connection. ` +
      `Connect it, as in { ${output}: { end: '${output}' } }, or give one of: ${[...node.next.keys()].join(', ')}.`,
  )
}

function fillIn(context: object, defaults: object): void {
  for (const [key, value] of Object.entries(defaults)) {
    if (Reflect.get(context, key) === undefined) Reflect.set(context, key, value)
  }
}

/** Names the step on the error itself: a wrapper would hide its class from `Rescue` and from the caller. */
function blame(error: unknown, plan: Plan, node: Node): unknown {
  if (!(error instanceof Error) || isControlFlow(error)) return error
  const inner = Reflect.get(error, 'step') as unknown
  const here = [plan.name, node.id].filter(Boolean).join(' > ')
  if (inner === undefined) Reflect.set(error, 'step', here)
  // One error object may be thrown again and again, as a remembered rejection is.
  else if (typeof inner === 'string' && !inner.includes(here))
    Reflect.set(error, 'step', `${here} > ${inner}`)
  return error
}
