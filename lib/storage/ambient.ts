export interface Ambient<Value> {
  getStore(): Value | undefined
  run<Result>(value: Value, work: () => Promise<Result>): Promise<Result>
}

/** A value that follows asynchronous work. A browser has no such thing, but there one person acts at a time. */
export function ambient<Value>(): Ambient<Value> {
  const hooks = globalThis.process?.getBuiltinModule?.('node:async_hooks')
  if (hooks) return new hooks.AsyncLocalStorage<Value>()

  const running: Value[] = []
  return {
    getStore: () => running.at(-1),
    async run(value, work) {
      running.push(value)
      try {
        return await work()
      } finally {
        running.splice(running.indexOf(value), 1)
      }
    },
  }
}
