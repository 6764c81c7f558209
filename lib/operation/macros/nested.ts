import type { Awaitable } from '../../support/awaitable.ts'
import { type ContextOf, type Flow, type InputOf, isFlow, type NeedsOf, type WiresOf } from '../flow.ts'
import { type Macro, macro } from '../macro.ts'
import { PLAN } from '../run.ts'
import type { Signal } from '../signal.ts'
import type { Passed } from '../wires.ts'
import { leaveBy } from './wrap.ts'

interface WithOutput<Op extends Flow, Values> {
  /** Picks what a success hands back. The default is all that the inner steps added. */
  output?: (inner: ContextOf<Op>) => Values
}

interface WithInput<Needs, Op extends Flow, Values> extends WithOutput<Op, Values> {
  /** Values to lay over the copy of the context. */
  input: (context: Needs) => Awaitable<InputOf<Op>>
}

type Choose<Needs, Op> = (context: Needs) => Awaitable<Op>
type Nesting<Needs, Op, Values> = Macro<'nested', Needs, Promise<Mapped<Passed<WiresOf<Op>>, Values>>>
type Mapped<Signals, Values> = [Values] extends [never]
  ? Signals
  : Exclude<Signals, { name: 'success' }> | Signal<'success', NoInfer<Values>, false>
type EveryNeed<Op> = (Op extends unknown ? (needs: NeedsOf<Op>) => void : never) extends (
  needs: infer All,
) => void
  ? All
  : never

/**
 * Runs another operation or circuit on a copy of the context, and leaves by the end that it reached.
 *
 * @example
 * .step(Nested(CreateArtist, {
 *   input: ({ name }) => ({ params: { name } }),
 *   output: ({ model }) => ({ artist: model }),
 * }))
 */
export function Nested<Needs, Op extends Flow, Values extends object = never>(
  operation: Op,
  mapping: WithInput<Needs, Op, Values>,
): Nesting<Needs, Op, Values>
export function Nested<Op extends Flow, Values extends object = never>(
  operation: Op,
  mapping?: WithOutput<Op, Values>,
): Nesting<EveryNeed<Op>, Op, Values>
export function Nested(operation: Flow, mapping?: Mapping): unknown {
  return { ...by(() => operation, mapping), inner: operation }
}

Nested.by = by

/** `Nested`, with the operation chosen at run time. */
function by<Needs, Op extends Flow, Values extends object = never>(
  choose: Choose<Needs, Op>,
  mapping: WithInput<Needs, Op, Values>,
): Nesting<Needs, Op, Values>
function by<Needs, Op extends Flow, Values extends object = never>(
  choose: Choose<Needs, Op>,
  mapping?: WithOutput<Op, Values>,
): Nesting<Needs & EveryNeed<Op>, Op, Values>
function by(choose: Choose<object, Flow>, { input, output }: Mapping = {}): unknown {
  return macro('nested', async (context: object, scope) => {
    const chosen = await choose(context)
    if (!isFlow(chosen)) {
      throw new TypeError('Nested was given no operation. With Nested.by, return one on every path.')
    }
    const mapped = { ...(await input?.(context)) }
    const given = { ...context, ...mapped }
    const inner = { ...given }
    const written = new Set(Object.keys(chosen[PLAN]().defaults ?? {}))
    for (const key of Object.keys(mapped)) noteWrite(inner, key, written)
    const end = await scope.run(chosen, inner)
    return leaveBy(end, end === 'success' && output ? output(inner) : added(given, inner, written))
  })
}

interface Mapping {
  input?(context: object): Awaitable<object>
  output?(inner: object): object
}

/** A step may add the very value that `input` gave, which comparing would miss and the outer run does not have. */
function noteWrite(context: object, key: string, written: Set<string>): void {
  let value: unknown = Reflect.get(context, key)
  Object.defineProperty(context, key, {
    get: () => value,
    set(next: unknown) {
      value = next
      written.add(key)
    },
  })
}

function added(before: object, after: object, written: Set<string>): object {
  return Object.fromEntries(
    Object.entries(after).filter(([key, value]) => written.has(key) || Reflect.get(before, key) !== value),
  )
}
