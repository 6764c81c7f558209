import { reportError } from '../context/report-error.ts'
import { reportMistake } from '../context/strict.ts'
import { isThenable } from '../support/awaitable.ts'
import { RESULT } from './result-types.ts'

type Callback = (value: unknown) => unknown
type Cases = Record<'ok' | 'err', Callback>

/** A result as this module handles it, without its types. */
export interface Settled {
  ok: boolean
  value: unknown
  error: unknown
  bind(next: Callback): unknown
  map(change: Callback): unknown
  tee(effect: Callback): unknown
  match(cases: Cases): unknown
}

/** A promise of a result that can be chained like one. */
export function pending(work: PromiseLike<unknown>): Promise<unknown> {
  // A promise of its own, since the caller's may be shared.
  const promise = Promise.resolve(work).then((result) => result as Settled)
  const mapped = async (result: Settled, change: Callback) => {
    const value = result.ok && (await change(result.value))
    return result.map(() => value)
  }
  return Object.assign(promise, {
    bind: (next: Callback) => pending(promise.then((result) => result.bind(next))),
    map: (change: Callback) => pending(promise.then((result) => mapped(result, change))),
    tee: (effect: Callback) => pending(promise.then((result) => result.tee(effect))),
    match: (cases: Cases) => promise.then((result) => result.match(cases)),
  })
}

/**
 * What an asynchronous `tee` gives in an app that is not strict. Awaited, it is `final`. It can also be read at
 * once: it is then `assumed`, as if the effect had worked, and a failure that comes later is reported.
 */
export function provisional(final: Promise<Settled>, assumed: () => Settled): unknown {
  const early = once(() => {
    reportMistake('A Result was read before its asynchronous tee had finished. Await the Result first.')
    const result = assumed()
    final.then(({ ok, error }) => result.ok && !ok && reportError(error), reportError)
    return result
  })
  const chain = (method: 'bind' | 'map' | 'tee') => (callback: Callback) => {
    if (method === 'bind' && isAsync(callback)) return pending(final.then((result) => result.bind(callback)))
    // Both ways of reading may come to it, and it must run once.
    const step = once(callback)
    const later = final.then((result) => result[method](step) as Settled)
    return provisional(
      later,
      once(() => assumed()[method](step) as Settled),
    )
  }
  return {
    [RESULT]: true,
    then: final.then.bind(final),
    get ok() {
      return early().ok
    },
    get value() {
      return early().value
    },
    get error() {
      return early().error
    },
    bind: chain('bind'),
    map: chain('map'),
    tee: chain('tee'),
    match: (cases: Cases) =>
      isThenable(early()) && !(RESULT in early())
        ? final.then((result) => result.match(cases))
        : early().match(cases),
  }
}

/** For a callback that is not called after an error, only its kind says that the caller expects a promise. */
export const isAsync = (callback: Callback) => callback.constructor.name === 'AsyncFunction'

function once<Value>(work: (given?: unknown) => Value): (given?: unknown) => Value {
  let done: { value: Value } | undefined
  return (given) => (done ??= { value: work(given) }).value
}
