type Runner = <Value>(work: () => Value) => Value

// Absent in a browser, where there is no request to keep apart from.
const asyncHooks = globalThis.process?.getBuiltinModule?.('node:async_hooks')

/** Returns a function that runs work in the async context that is current now. */
export function captureAsyncContext(): Runner {
  if (!asyncHooks) return (work) => work()
  const resource = new asyncHooks.AsyncResource('cellway')
  return (work) => resource.runInAsyncScope(work)
}

let blank: Runner | undefined

/** Runs work where no AsyncLocalStorage has a value, so it reaches neither `cookies()` nor `React.cache`. */
export function isolate<Value>(work: () => PromiseLike<Value>): Promise<Value> {
  blank ??= blankAsyncContext()
  // React also keeps the request in a variable while it renders, so the work starts a moment later.
  return blank(() => Promise.resolve().then(work))
}

/**
 * Node has no call that leaves every store, and this module may load inside a request. So it empties a
 * resource by hand, and proves that this worked before anything relies on it.
 */
function blankAsyncContext(): Runner {
  if (!asyncHooks) {
    if ('AsyncLocalStorage' in globalThis) throw cannotIsolate()
    return (work) => work()
  }
  const probe = new asyncHooks.AsyncLocalStorage<true>()
  const resource = probe.run(true, () => new asyncHooks.AsyncResource('cellway'))
  for (const field of Object.getOwnPropertySymbols(resource)) {
    if (/store|context/i.test(field.description ?? '')) Reflect.set(resource, field, undefined)
  }
  const leaks = probe.run(true, () => resource.runInAsyncScope(() => probe.getStore()))
  probe.disable()
  if (leaks) throw cannotIsolate()
  return (work) => resource.runInAsyncScope(work)
}

const cannotIsolate = () =>
  new Error('This runtime cannot keep request data out of cached cells. Use Node.js, or remove `cache`.')
