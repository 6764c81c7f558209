import { settings } from '../context/settings.ts'
import { isThenable } from '../support/awaitable.ts'
import { isControlFlow } from '../support/control-flow.ts'
import { isAsync, pending, provisional, type Settled } from './result-pending.ts'
import { RESULT, type Err, type Ok, type Pending } from './result-types.ts'

export type { Err, Ok } from './result-types.ts'

/** A value or an error. A step may return one: the value is read as any step's is, and an error fails. */
export type Result<Value, Error> = Ok<Value, Error> | Err<Value, Error>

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
function attempt<Value>(work: () => PromiseLike<Value>): Pending<Value, unknown>
function attempt<Value>(work: () => Value): Result<Value, unknown>
function attempt(work: () => unknown): unknown {
  try {
    const value = work()
    return isThenable(value) ? pending(Promise.resolve(value).then(ok, caught)) : ok(value)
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

class Either implements Settled {
  declare readonly ok: boolean
  declare readonly value: unknown
  declare readonly error: unknown
  readonly [RESULT] = true

  constructor(state: { ok: true; value: unknown } | { ok: false; error: unknown }) {
    Object.assign(this, state)
  }

  bind(next: (value: unknown) => unknown) {
    if (!this.ok) return isAsync(next) ? pending(Promise.resolve(this)) : this
    const result = next(this.value)
    return isThenable(result) && !isResult(result) ? pending(result) : result
  }

  map(change: (value: unknown) => unknown) {
    return this.ok ? ok(change(this.value)) : this
  }

  tee(effect: (value: unknown) => unknown) {
    if (!this.ok) return settings.strict && isAsync(effect) ? pending(Promise.resolve(this)) : this
    const unlessFailed = (given: unknown) => (isResult(given) && !given.ok ? given : this)
    const given = effect(this.value)
    if (!isThenable(given)) return unlessFailed(given)
    const final = Promise.resolve(given).then(unlessFailed, caught) as Promise<Settled>
    return settings.strict ? pending(final) : provisional(final, () => this)
  }

  match(cases: Record<'ok' | 'err', (value: unknown) => unknown>) {
    return this.ok ? cases.ok(this.value) : cases.err(this.error)
  }
}
