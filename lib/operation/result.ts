import { isThenable } from '../support/awaitable.ts'
import { isControlFlow } from '../support/control-flow.ts'

const RESULT: unique symbol = Symbol.for('cellway.result')

/** A value or an error. A step may return one: the value is read as any step's is, and an error fails. */
export type Result<Value, Error> = Ok<Value, Error> | Err<Value, Error>

export interface Ok<Value, Error = never> extends Methods<Value, Error> {
  readonly ok: true
  readonly value: Value
}

export interface Err<Value, Error> extends Methods<Value, Error> {
  readonly ok: false
  readonly error: Error
}

interface Methods<Value, Error> {
  readonly [RESULT]: true
  /** Goes on with work that can itself fail. */
  bind<Next extends Result<unknown, unknown>>(
    next: (value: Value) => Next,
  ): Result<ValueOf<Next>, Error | ErrorOf<Next>>
  map<Next>(change: (value: Value) => Next): Result<Next, Error>
  /** Shows the value to a side effect and keeps it. */
  tee(effect: (value: Value) => unknown): Result<Value, Error>
  match<A, B>(cases: { ok: (value: Value) => A; err: (error: Error) => B }): A | B
}

type ValueOf<Some> = Some extends { ok: true; value: infer Value } ? Value : never
type ErrorOf<Some> = Some extends { ok: false; error: infer Error } ? Error : never

/**
 * @example
 * Result.try(() => new URL(text)).map((url) => ({ host: url.host }))
 */
export const Result = { ok, err, try: attempt, fromNullable }

function ok(): Ok<void>
function ok<Value>(value: Value): Ok<Value>
function ok(value?: unknown): Ok<unknown> {
  return new Either({ ok: true, value }) as never
}

function err<Error>(error: Error): Err<never, Error> {
  return new Either({ ok: false, error }) as never
}

/** Turns a throw or a rejection into an error value. Next's `redirect()` and `notFound()` pass through. */
function attempt<Value>(work: () => PromiseLike<Value>): Promise<Result<Value, unknown>>
function attempt<Value>(work: () => Value): Result<Value, unknown>
function attempt(work: () => unknown): unknown {
  try {
    const value = work()
    return isThenable(value) ? Promise.resolve(value).then(ok, caught) : ok(value)
  } catch (error) {
    return caught(error)
  }
}

function caught(error: unknown) {
  if (isControlFlow(error)) throw error
  return err(error)
}

function fromNullable<Value, Error>(value: Value, error: Error): Result<NonNullable<Value>, Error> {
  return value === null || value === undefined ? err(error) : ok(value)
}

export function isResult(value: unknown): value is Result<unknown, unknown> {
  return typeof value === 'object' && value !== null && RESULT in value
}

class Either {
  declare readonly ok: boolean
  declare readonly value: unknown
  declare readonly error: unknown
  readonly [RESULT] = true

  constructor(state: { ok: true; value: unknown } | { ok: false; error: unknown }) {
    Object.assign(this, state)
  }

  bind(next: (value: unknown) => unknown) {
    return this.ok ? next(this.value) : this
  }

  map(change: (value: unknown) => unknown) {
    return this.ok ? ok(change(this.value)) : this
  }

  tee(effect: (value: unknown) => unknown) {
    if (this.ok) effect(this.value)
    return this
  }

  match(cases: Record<'ok' | 'err', (value: unknown) => unknown>) {
    return this.ok ? cases.ok(this.value) : cases.err(this.error)
  }
}
