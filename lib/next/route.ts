import { reportError } from '../context/report-error.ts'
import { endpoint, type Protocol } from '../endpoint/endpoint.ts'
import { type Problem, problemFor, problemResponse } from '../endpoint/problem.ts'
import type { ContextOf, Flow } from '../operation/flow.ts'
import { endWith } from '../operation/signal.ts'
import type { Awaitable } from '../support/awaitable.ts'
import { isControlFlow } from '../support/control-flow.ts'
import { afterBody } from './after-body.ts'
import { checkConditions } from './conditions/conditions.ts'
import { requestParams } from './request-params.ts'

export interface RouteOptions<Op extends Flow> extends Omit<Protocol<Op, { request: Request }>, 'input'> {
  /** Reads `params` once the caller has been let in, or refuses with a Response. The default reads JSON and forms. */
  params?: (request: Request) => unknown
  /** Answers a success. The default is 204 with no body, so that no model is sent by accident. */
  respond?: (context: ContextOf<Op>, request: Request) => Awaitable<Response>
  /** Answers any other outcome. The default is `application/problem+json`. */
  problem?: (problem: Problem, request: Request) => Awaitable<Response>
  /** The `WWW-Authenticate` header of a 401. */
  challenge?: string
}

/** The answer that `params` gave. The end's name alone would not tell it from an operation's own end. */
const REFUSAL = 'cellway.refusal'

export type Handler = (request: Request, route: { params: Promise<object> }) => Promise<Response>

/**
 * Makes a route handler of an operation. Route segments such as `id` go into its context.
 *
 * @example
 * export const GET = route(ShowAlbum, { respond: ({ model }) => Response.json({ title: model.title }) })
 */
export function route<Op extends Flow>(operation: Op, options: RouteOptions<Op> = {}): Handler {
  const { params = readParams, respond = () => new Response(null, { status: 204 }), challenge } = options
  const call = endpoint<Op, { request: Request }>(operation, {
    ...options,
    async input({ request }) {
      const read = await params(request)
      if (read instanceof Response) return endWith('unreadable', { [REFUSAL]: read })
      const failed = await checkConditions(request)
      return failed ? endWith('conflict', { [REFUSAL]: await refuse(failed, request) }) : { params: read }
    },
  })

  async function readParams(request: Request): Promise<unknown> {
    const read = await requestParams(request)
    return 'params' in read ? read.params : refuse(read, request)
  }

  async function refuse(problem: Problem, request: Request): Promise<Response> {
    const given = await (options.problem ?? problemResponse)(problem, request)
    // A copy, since the headers of `Response.redirect()` cannot be changed.
    const response = new Response(given.body, given)
    if (problem.retryAfter) response.headers.set('Retry-After', String(Math.ceil(problem.retryAfter)))
    if (problem.status === 401 && challenge) response.headers.set('WWW-Authenticate', asBytes(challenge))
    return response
  }

  const answer: Handler = async (request, segments) => {
    try {
      const outcome = await call({ ...(await segments?.params), request } as never)
      if (outcome.status === 'success') return await respond(outcome.context, request)
      const refusal: Response | undefined =
        outcome.status === 'error' ? undefined : Reflect.get(outcome.context, REFUSAL)
      return refusal ?? (await refuse(problemFor(outcome as never), request))
    } catch (error) {
      if (isControlFlow(error)) throw error
      reportError(error)
      return refuse(problemFor({ status: 'error' }), request)
    }
  }

  return async (request, segments) => afterBody(request, await answer(request, segments))
}

/** A header holds bytes, so a realm such as "音楽" goes as UTF-8. */
const asBytes = (text: string) =>
  text.replace(/[\u0100-\uffff]+/g, (wide) => String.fromCharCode(...new TextEncoder().encode(wide)))
