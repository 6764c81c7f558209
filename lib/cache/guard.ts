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
  const called = /`(\w+)(?:\(\))?` was called outside a request scope/.exec(message)?.[1]
  if (!called) return error
  return new Error(
    `Cell "${cell}" is cached but read ${called}(). Pass the value as a prop, ` +
      'or put it in the request context and list it in cache.vary.',
    { cause: error },
  )
}
