import { wantedFormat } from '../document/negotiate.ts'
import type { Awaitable } from '../support/awaitable.ts'
import { afterBody } from './after-body.ts'
import { mannersOf } from './api/api.ts'
import { preflightFor } from './api/cors.ts'
import { refuser } from './api/refusal.ts'
import { withConditions } from './conditions/conditions.ts'
import type { Handler } from './route.ts'

const METHODS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS'] as const
type Method = (typeof METHODS)[number]

/**
 * Joins the handlers of one address. A method that has none gets a 405 with `Allow`, a write's `If-Match` is
 * held against what `GET` answers, and a preflight gets the `cors` of the method that it asks for. Export all six,
 * since Next answers for one that is left out.
 *
 * @example
 * export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = methods({ GET: show, PATCH: update })
 */
export function methods(
  given: Partial<Record<Method, (request: never, route: never) => Awaitable<Response>>>,
): Record<Method, Handler> {
  const handlers = given as Partial<Record<Method, Handler>>
  const { GET } = handlers
  const allowed = METHODS.filter((method) => handlers[method] || method === 'OPTIONS')
  const allow = allowed.flatMap((method) => (method === 'GET' ? [method, 'HEAD'] : method)).join(', ')
  const manners = Object.values(handlers).flatMap((handler) => mannersOf.get(handler) ?? [])
  const formats = manners.flatMap((each) => each.formats)
  const problem = manners.find((each) => each.problem)?.problem

  /** A method with no handler borrows the first settings, so that a script can read its 405. */
  function corsFor(method: string) {
    const handler = new Map(Object.entries(handlers)).get(method === 'HEAD' ? 'GET' : method)
    return (handler ? mannersOf.get(handler) : manners.find((each) => each.cors))?.cors
  }

  async function answerFor(request: Request): Promise<Response> {
    if (request.method === 'OPTIONS') return new Response(null, { status: 204 })
    const refuse = refuser(request, problem, wantedFormat(request, formats))
    return refuse({ status: 405, title: 'Method Not Allowed', detail: `Use one of ${allow}.` })
  }

  async function unhandled(request: Request): Promise<Response> {
    const response = await answerFor(request)
    response.headers.set('Allow', allow)
    response.headers.append('Vary', 'Accept')
    // A preflight that comes this far is for a handler that other sites may not call.
    if (!preflightFor(request)) await corsFor(request.method)?.share(request, response)
    return afterBody(request, response)
  }

  function joined(handler: Handler): Handler {
    return (request, route) => {
      const read = async (probe: Request) => GET?.(probe, route) ?? new Response(null, { status: 404 })
      return withConditions(request, read, () => handler(request, route))
    }
  }

  const entries = METHODS.map((method) => [method, handlers[method] ? joined(handlers[method]) : unhandled])
  const all: Record<Method, Handler> = Object.fromEntries(entries)

  const OPTIONS: Handler = (request, route) => {
    const asked = preflightFor(request)
    return (asked && corsFor(asked)?.preflight(request)) || all.OPTIONS(request, route)
  }
  return { ...all, OPTIONS }
}
