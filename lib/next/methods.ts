import { wantedFormat } from '../document/negotiate.ts'
import { refusalResponse } from '../document/response.ts'
import type { Awaitable } from '../support/awaitable.ts'
import { afterBody } from './after-body.ts'
import { formatsOf } from './api.ts'
import { withConditions } from './conditions/conditions.ts'
import type { Handler } from './route.ts'

const METHODS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS'] as const
type Method = (typeof METHODS)[number]

/**
 * Joins the handlers of one address. A method that has none gets a 405 with `Allow`, and a write's `If-Match` is
 * held against what `GET` answers. Export all six, since Next answers for one that is left out.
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
  const formats = Object.values(handlers).flatMap((handler) => formatsOf.get(handler) ?? [])

  function answerFor(request: Request): Response {
    if (request.method === 'OPTIONS') return new Response(null, { status: 204 })
    const problem = { status: 405, title: 'Method Not Allowed', detail: `Use one of ${allow}.` }
    return refusalResponse(problem, wantedFormat(request, formats))
  }

  async function unhandled(request: Request): Promise<Response> {
    const response = answerFor(request)
    response.headers.set('Allow', allow)
    response.headers.set('Vary', 'Accept')
    return afterBody(request, response)
  }

  function joined(handler: Handler): Handler {
    return (request, route) => {
      const read = async (probe: Request) => GET?.(probe, route) ?? new Response(null, { status: 404 })
      return withConditions(request, read, () => handler(request, route))
    }
  }

  const entries = METHODS.map((method) => [method, handlers[method] ? joined(handlers[method]) : unhandled])
  return Object.fromEntries(entries)
}
