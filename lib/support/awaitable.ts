export type Awaitable<Value> = Value | PromiseLike<Value>

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | null | undefined)?.then === 'function'
}

/** `await`, without the promise when the value is already there. */
export function after<Value, Next>(
  value: Awaitable<Value>,
  next: (value: Value) => Awaitable<Next>,
): Awaitable<Next> {
  return isThenable(value) ? (value as PromiseLike<Value>).then(next) : next(value)
}

/** `Promise.all`, without the promise when every value is already there. */
export function all<Value>(values: Awaitable<Value>[]): Awaitable<Value[]> {
  return values.some(isThenable) ? (Promise.all(values) as Promise<Value[]>) : (values as Value[])
}

/** `try` and `catch` for work that may or may not be asynchronous. */
export function attempt<Value>(
  work: () => Awaitable<Value>,
  recover: (error: unknown) => Awaitable<Value>,
): Awaitable<Value> {
  try {
    const value = work()
    return isThenable(value) ? (value as PromiseLike<Value>).then(undefined, recover) : value
  } catch (error) {
    return recover(error)
  }
}
