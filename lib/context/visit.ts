import { cache } from 'react'
import { now } from '../cache/clock.ts'
import { host } from '../cache/host.ts'
import { after, attempt, type Awaitable } from '../support/awaitable.ts'
import type { Context, RequestValues, Services } from './context.ts'
import { captureAsyncContext } from './isolate.ts'
import { settings } from './settings.ts'

/** One render of a page, a mail or a story. */
export interface Visit {
  /** Data shown in this visit was read after this moment, so a later expiry outdates it. */
  startedAt: number
  buildId: string | undefined
  services: Services
  /** Set when the services were given at the call, which keeps their cache entries apart from the app's. */
  ownServices: boolean
  /** Set once the request's values are known. */
  context?: Context
  load: () => Promise<Context>
  /** Stand-ins for the context, kept so that the items of a collection share one and their loads batch. */
  standIns: Map<unknown, StandIn>
}

interface StandIn {
  context: Context
  earlyReads: number
}

export interface VisitOptions {
  /** The request's values, such as the viewer. */
  context?: Partial<Context>
  /** Replaces the configured services. */
  services?: Partial<Services>
}

export const currentVisit = cache((): Visit => {
  const visit = startVisit()
  const { request } = settings
  if (!request) return visit

  // A cached cell may be the first to ask, and it runs outside the request.
  const inRequest = captureAsyncContext()
  const read = async (): Promise<Context> => {
    const values: RequestValues = await request(visit.services)
    return (visit.context = { ...visit.services, ...values } as Context)
  }
  let loading: Promise<Context> | undefined
  return Object.assign(visit, { context: undefined, load: () => (loading ??= inRequest(read)) })
})

/** The services and the current request's values. */
export const requestContext = (): Promise<Context> => currentVisit().load()

export function startVisit(options: VisitOptions = {}): Visit {
  const services = (options.services ?? settings.services ?? {}) as Services
  const context = { ...services, ...options.context } as Context
  return {
    startedAt: host.requestStart?.() ?? now(),
    buildId: host.buildId?.(),
    services,
    ownServices: options.services !== undefined,
    context,
    load: () => Promise.resolve(context),
    standIns: new Map(),
  }
}

/**
 * Runs work with the context, and loads the request's values only if the work reads one: reading cookies
 * would make every page with a cell dynamic. The first such read stops the work, and `retry` takes over.
 */
export function withContext<Value>(
  visit: Visit,
  reader: object,
  work: (context: Context) => Awaitable<Value>,
  retry = work,
): Awaitable<Value> {
  if (visit.context) return work(visit.context)

  const standIn = visit.standIns.get(reader) ?? addStandIn(visit, reader)
  const { earlyReads } = standIn
  // The other items of a list would each be stopped too, which is slow. A prerender keeps those that read nothing.
  if (earlyReads > 0 && !host.outerCache?.()) return visit.load().then(retry)
  // Counted, since a `catch` in the work could hide the throw.
  const readEarly = () => standIn.earlyReads > earlyReads
  const outcome = attempt<() => Value>(
    () => after(work(standIn.context), (value) => () => value),
    (error) => () => {
      throw error
    },
  )
  return after(outcome, (finish) => (readEarly() ? visit.load().then(retry) : finish()))
}

function addStandIn(visit: Visit, reader: object): StandIn {
  const loaded = (): Context => {
    if (visit.context) return visit.context
    standIn.earlyReads++
    throw visit.load()
  }
  const standIn = { earlyReads: 0, context: watchContext(visit.services, loaded) }
  visit.standIns.set(reader, standIn)
  return standIn
}

// What `await` and `JSON.stringify` ask any object for.
const PROBES = new Set(['then', 'toJSON'])

/** A context that holds `known`, and calls `rest` for any other name, or with no name to list them all. */
export function watchContext(known: object, rest: (name?: string) => object): Context {
  const sourceOf = (name: string | symbol) =>
    name in known || typeof name === 'symbol' || PROBES.has(name) ? known : rest(name)
  return new Proxy({} as Context, {
    get: (_, name) => Reflect.get(sourceOf(name), name),
    has: (_, name) => name in sourceOf(name),
    ownKeys: () => Object.keys(rest()),
    getOwnPropertyDescriptor: (_, name) => {
      const descriptor = Object.getOwnPropertyDescriptor(sourceOf(name), name)
      return descriptor && { ...descriptor, configurable: true }
    },
  })
}
