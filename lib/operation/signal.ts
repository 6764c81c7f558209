import { isPlainObject } from '../support/plain-object.ts'
import { isResult } from './result.ts'

// A registered symbol, since `instanceof` fails between Next's bundle layers.
const SIGNAL: unique symbol = Symbol.for('cellway.signal')

export type Nothing = Record<never, never>

/** Which way a step leaves, and what it adds to the context on the way. */
export interface Signal<Name extends string = string, Values = object, Ends extends boolean = boolean> {
  readonly [SIGNAL]: true
  readonly name: Name
  readonly values: Values
  /** Whether it stops the run at the end of the same name, unless the step wires it elsewhere. */
  readonly ends: Ends
}

/** Leaves a step by an output of your own, which the step's `on` option must connect. */
export function signal<Name extends string, Values extends object = Nothing>(
  name: Name,
  values?: Values,
): Signal<Name, NoInfer<Values>, false> {
  return new Output(name, values as Values, false)
}

/** Switches to the failure track as `false` does, and adds values to the context. */
export function failWith<Values extends object>(values: Values): Signal<'failure', Values, false> {
  return new Output('failure', values, false)
}

/** Stops the run at a named end. `endWith('success')` passes fast and `endWith('failure')` fails fast. */
export function endWith<Name extends string, Values extends object = Nothing>(
  name: Name,
  values?: Values,
): Signal<Name, NoInfer<Values>, true> {
  return new Output(name, values as Values, true)
}

class Output<Name extends string, Values, Ends extends boolean> implements Signal<Name, Values, Ends> {
  readonly [SIGNAL] = true as const
  constructor(
    readonly name: Name,
    readonly values: Values,
    readonly ends: Ends,
  ) {}
}

const SUCCESS = signal('success')
const FAILURE = signal('failure')

/** The one rule for what a step returns. Merges its values into the context and gives the way it leaves. */
export function interpret(returned: unknown, context: object): Signal {
  if (returned === undefined || returned === true) return SUCCESS
  if (returned === false) return FAILURE
  if (isPlainObject(returned)) {
    // Read as values, the result of an operation or a save that failed would go on as a success.
    if (typeof returned.ok === 'boolean') {
      throw new TypeError(
        'A step returned a result with `ok`. Return its `ok` or the values that you need, or run an operation with Nested.',
      )
    }
    Object.assign(context, returned)
    return SUCCESS
  }
  if (isSignal(returned)) {
    Object.assign(context, returned.values)
    return returned
  }
  if (isResult(returned)) {
    return interpret(returned.ok ? returned.value : failWith({ error: returned.error }), context)
  }
  throw new TypeError(
    `A step returned ${describe(returned)}. Return nothing or true to go on, false to fail, ` +
      'a plain object to add to the context, a signal or a Result.',
  )
}

function isSignal(value: unknown): value is Signal {
  return typeof value === 'object' && value !== null && SIGNAL in value
}

function describe(value: unknown): string {
  if (value === null) return 'null'
  return typeof value === 'object' ? `an instance of ${value.constructor?.name}` : `a ${typeof value}`
}
