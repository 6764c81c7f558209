import type { Context } from '../context/context.ts'
import { watchContext, type Visit } from '../context/visit.ts'
import type { Fill } from './entry.ts'

const guards = new WeakMap<Visit, Map<string, Context>>()

/** The context of a cached cell's `load` and views. It refuses a request value that is not in the key. */
export function guardedContext(visit: Visit, cell: string, vary: readonly string[]): Context {
  const made = guards.get(visit) ?? new Map<string, Context>()
  guards.set(visit, made)
  // The items of a collection share one, which is what lets their loads batch.
  const id = [cell, ...vary].join()
  const guard = made.get(id) ?? refuseOthers(cell, allowedValues(visit, vary))
  made.set(id, guard)
  return guard
}

function allowedValues({ services, context }: Visit, vary: readonly string[]): object {
  const values: Record<string, unknown> = { ...context }
  return { ...services, ...Object.fromEntries(vary.map((name) => [name, values[name]])) }
}

function refuseOthers(cell: string, allowed: object): Context {
  return watchContext(allowed, (name) => {
    if (name === undefined) return allowed
    throw new Error(
      `Cell "${cell}" is cached but read context.${name}. Pass the value as a prop, ` +
        `list "${name}" in cache.vary, or read it in a child cell with cache: false.`,
    )
  })
}

/** The context of a child's builders and conditions. The cached parent varies by whatever they read. */
export function recordingContext(visit: Visit, fill: Fill, context: Context): Context {
  return watchContext(visit.services, (name) => {
    if (!visit.context) fill.awaitsRequest()
    const names = name === undefined ? Object.keys(context) : [name]
    for (const read of names) if (!(read in visit.services)) fill.vary.add(read)
    return context
  })
}

/** Turns Next's error for a call outside a request into one that names the cell. */
export function explainRequestAccess(error: unknown, cell: string): unknown {
  const message = error instanceof Error ? error.message : ''
  const explained = (text: string) => new Error(`Cell "${cell}" is cached but ${text}`, { cause: error })
  if (message.includes('"use cache" cannot be used outside')) {
    return explained(
      "called a 'use cache' function, which needs a request. Call it in the page or in `before` and pass the " +
        'result as a prop, or call the plain function and list its tags in cache.tags.',
    )
  }
  const called = /`(\w+)(?:\(\))?` was called outside a request scope/.exec(message)?.[1]
  const param = /Missing workStore in .*root-params\W*(\w+)/.exec(message)?.[1]
  if (!called && !param) return error
  return explained(
    `read ${called ? `${called}()` : `the root param ${param}`}. No code that it runs can read the request, ` +
      'whatever cache.vary lists. Pass the value as a prop, or list it in cache.vary and read it from the context. ' +
      "If a library made the call, as next-intl does for the locale, hand it varied('locale') in its set-up.",
  )
}
