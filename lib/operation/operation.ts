import { canCheck, CHECK_ONLY } from '../contract/check-only.ts'
import { type Flow, flow, isFlow } from './flow.ts'
import type { Macro, Task } from './macro.ts'
import { assertUnused, indexOfStep } from './plan.ts'
import { layRailway, type Row } from './railway.ts'
import { endWith, type Nothing } from './signal.ts'
import type { Operation } from './types.ts'
import type { Kind, Wiring } from './wires.ts'

type AnyMacro = Macro<string, never, unknown>
type AnyStep = Task<never, unknown> | AnyMacro
type StepArguments = [id: string, step: AnyStep, wiring?: Wiring] | [macro: AnyMacro, wiring?: Wiring]

/**
 * Starts an operation. `Input` declares what a call must give besides `params` and `id`.
 *
 * @example
 * const Greet = operation<{ name: string }>('greet')
 *   .step('named', ({ name }) => name !== '')
 *   .step('greeting', ({ name }) => ({ greeting: `Hello, ${name}` }))
 *
 * const result = await Greet({ name: 'Ada' })
 * if (result.ok) console.log(result.context.greeting)
 */
export function operation<Input extends object = Nothing>(name: string): Operation<Input> {
  return railway(name, []) as never
}

function railway(name: string, rows: readonly Row[], defaults?: object): Flow {
  const find = (id: string) => indexOfStep(name, rows, id)
  const withRows = (changed: readonly Row[]) => railway(name, changed, defaults)
  const add = (index: number, kind: Kind, track: string, step: StepArguments) => {
    const row = { ...readArguments(name, step), kind, track }
    assertUnused(name, rows, row.id)
    return withRows(rows.toSpliced(index, 0, row))
  }

  return Object.assign(
    flow(name, () => layRailway(name, rows, defaults)),
    {
      step: (...step: StepArguments) => add(rows.length, 'step', 'success', step),
      pass: (...step: StepArguments) => add(rows.length, 'pass', 'success', step),
      fail: (...step: StepArguments) => add(rows.length, 'fail', 'failure', step),
      track: (track: string, ...step: StepArguments) => add(rows.length, 'step', track, step),
      defaults: (values: object) => railway(name, rows, { ...defaults, ...values }),
      derive: (newName: string) => railway(newName, rows, defaults),
      delete: (id: string) => withRows(rows.toSpliced(find(id), 1)),

      builds(choose: Task<object, unknown>) {
        let id = 'builds'
        for (let nth = 2; rows.some((row) => row.id === id); nth++) id = `builds.${nth}`
        return add(rows.length, 'step', 'success', [id, handOver(choose)])
      },

      insert(place: { before: string } | { after: string }, id: string, step: AnyStep) {
        const index = find('after' in place ? place.after : place.before)
        const { kind, track } = rows[index] as Row
        return add('after' in place ? index + 1 : index, kind === 'fail' ? kind : 'step', track, [id, step])
      },

      replace(id: string, step: AnyStep) {
        const { kind, track, wiring } = rows[find(id)] as Row
        return withRows(rows.with(find(id), { ...readArguments(name, [id, step, wiring]), kind, track }))
      },
    },
  )
}

function readArguments(name: string, given: StepArguments): AnyMacro & { wiring: Wiring } {
  const [id, step, wiring = {}] = (typeof given[0] === 'string' ? given : [given[0]?.id, ...given]) as [
    string,
    AnyStep | undefined,
    Wiring?,
  ]
  const macro = typeof step === 'function' ? { run: step } : step
  if (typeof id !== 'string' || typeof macro?.run !== 'function') {
    throw new TypeError(`A step of "${name}" is incomplete. Give an id and a function, or a macro.`)
  }
  if (isFlow(step)) {
    throw new TypeError(`Step "${id}" of "${name}" is an operation or a circuit. Wrap it: Nested(operation).`)
  }
  return { ...macro, id, wiring }
}

function handOver(choose: Task<object, unknown>): Task<object, unknown> {
  return async (context, scope) => {
    const variant = await choose(context, scope)
    if (!variant) return true
    if (!isFlow(variant))
      throw new TypeError('The function given to builds chose no operation. Return one, or false to go on.')
    // A form's check on blur must not run a variant that would not stop for it.
    if (CHECK_ONLY in context && !canCheck(variant)) return endWith('unchecked')
    return endWith(await scope.run(variant, context))
  }
}
