import { settings } from '../context/settings.ts'
import type { Context } from '../context/context.ts'
import type { Id } from '../storage/repository.ts'
import type { Plan } from './plan.ts'
import { PLAN, run, scope } from './run.ts'
import { spanObserver } from './spans.ts'
import { watcher } from './watch.ts'
import type { EndOf, Flat, Merge, ValuesAtEnd } from './wires.ts'

/** What any operation may be called with. */
export interface BaseInput {
  /** What the person sent: FormData, URLSearchParams or a parsed document. */
  params?: unknown
  /** Which record is meant. It comes from the person too. */
  id?: Id
}

/** What a step sees: the app's context, the call's input, and what earlier steps added. */
export type StepContext<Input, Values> =
  // Inferred, so that an error lists the keys and not how they were put together.
  Flat<Merge<Merge<BaseInput, Input>, Values>> extends infer Known ? Context & Known : never

/** What a call takes. Any value of the app's context may be given, and wins over the configured one. */
export type CallInput<Input> = Merge<BaseInput, Input> & Partial<Context>

export type Ending<Input, Wires, End extends string = EndOf<Wires>> = End extends unknown
  ? {
      readonly ok: End extends 'success' ? true : false
      readonly end: End
      readonly context: StepContext<Input, ValuesAtEnd<Wires, End>>
    }
  : never

/** An operation or a circuit, whatever its types. */
export interface Flow {
  (input: never): Promise<{ readonly ok: boolean; readonly end: string; readonly context: object }>
  readonly name: string
  readonly [PLAN]: () => Plan
}

export interface TypedFlow<Input, Wires> {
  (
    ...input: object extends Input ? [input?: CallInput<Input>] : [input: CallInput<Input>]
  ): Promise<Ending<Input, Wires>>
  readonly name: string
  readonly [PLAN]: () => Plan
  /** Exists only for the compiler. */
  readonly '~types'?: { input: Input; wires: Wires }
}

/** What an operation is called with. */
export type InputOf<Op> = CallInput<NeedsOf<Op>>
/** The union of an operation's results, one for each end. */
export type ResultOf<Op extends Flow> = Awaited<ReturnType<Op>>
/** An operation's context at one of its ends. */
export type ContextOf<Op extends Flow, End = 'success'> = Extract<ResultOf<Op>, { end: End }>['context']

export type NeedsOf<Op> = Op extends { '~types'?: { input: infer Input } } ? Input : never
export type WiresOf<Op> = Op extends { '~types'?: { wires: infer Wires } } ? Wires : never

/** Makes a plan callable. It is laid on first use, since a step may be wired to one that is added later. */
export function flow(name: string, lay: () => Plan): Flow {
  let laid: Plan | undefined
  const planned = () => (laid ??= lay())
  const call = (input?: object) => {
    const context = startingContext(input)
    const observer = spanObserver() ?? watcher.operation?.(context)
    if (laid && !observer) return run(laid, context, undefined, ending)
    return (async () => ending(await scope(observer).run(self, context), context))()
  }
  const self: Flow = Object.assign(Object.defineProperty(call, 'name', { value: name }), { [PLAN]: planned })
  return self
}

export const isFlow = (value: unknown): value is Flow => typeof value === 'function' && PLAN in value

export function startingContext(input?: object): object {
  return Object.assign(new Roomy(), settings.services, input)
}

// Makes plain objects. V8 turns a literal into a slow dictionary at about twenty added keys, which an app's services can
// use up. It leaves more room in these: a place for each assignment that it sees in the constructor, run or not.
function roomy(this: Record<string, unknown>, never?: true) {
  if (!never) return
  this.a = this.b = this.c = this.d = this.e = this.f = this.g = this.h = this.i = this.j = this.k = never
  this.l = this.m = this.n = this.o = this.p = this.q = this.r = this.s = this.t = this.u = this.v = never
}
const Roomy = Object.assign(roomy, { prototype: Object.prototype }) as unknown as new () => object

export function ending(end: string, context: object) {
  return { ok: end === 'success', end, context }
}
