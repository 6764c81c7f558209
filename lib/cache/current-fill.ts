import type { RequestValues } from '../context/context.ts'
import { shared } from '../support/shared.ts'
import type { Fill } from './entry.ts'

const Storage = globalThis.process?.getBuiltinModule?.('node:async_hooks').AsyncLocalStorage

const fills = shared('currentFill', () => ({ storage: Storage && new Storage<Fill>(), running: 0 }))

/** The entry that this code is being run for, if any. */
export const currentFill = (): Fill | undefined => fills.storage?.getStore()

export async function runFill<Value>(fill: Fill, work: () => Promise<Value>): Promise<Value> {
  fills.running++
  try {
    return await (fills.storage ? fills.storage.run(fill, work) : work())
  } finally {
    // Before Node 24, a store that is on makes each promise in the process cost more.
    if (--fills.running === 0) fills.storage?.disable()
  }
}

/**
 * Inside a cached cell, a request value that the cell lists in `cache.vary`. Anywhere else it is undefined.
 * It is for code that is not handed the context, such as a translation library's set-up.
 *
 * @example
 * getRequestConfig(async ({ requestLocale }) => {
 *   const locale = varied('locale') ?? (await requestLocale)
 *   ...
 */
export function varied<Name extends keyof RequestValues>(name: Name): RequestValues[Name] | undefined {
  return currentFill()?.context[name]
}
