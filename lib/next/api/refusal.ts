import { reportError } from '../../context/report-error.ts'
import type { Format } from '../../document/format.ts'
import { refusalResponse } from '../../document/response.ts'
import { type Problem, problemFor } from '../../endpoint/problem.ts'
import type { Representer } from '../../representer/types.ts'
import { isControlFlow } from '../../support/control-flow.ts'
import { isProbe } from '../conditions/current-tags.ts'
import type { OwnProblem } from './types.ts'

/** How to refuse one request: through the app's `problem` if it has one, and in the caller's format. */
export function refuser(request: Request, own?: OwnProblem, format?: Format, about?: Representer) {
  return async (problem: Problem): Promise<Response> => {
    // The check of a conditional write goes by the true status.
    if (!own || isProbe(request)) return refusalResponse(problem, format, about)
    try {
      // A copy, since many requests share one problem.
      const given = await own({ ...problem }, request)
      // The headers of some responses cannot be changed, and more are still to be added.
      return given instanceof Response
        ? new Response(given.body, given)
        : refusalResponse(given, format, about)
    } catch (error) {
      if (isControlFlow(error)) throw error
      reportError(error)
      return refusalResponse(problemFor({ status: 'error' }), format)
    }
  }
}

/** What Next would answer for `redirect()` or `notFound()`. Its own answer could not be given CORS headers. */
export function steeredResponse(error: unknown): Response {
  const digest = String(Object(error).digest)
  const [, location, moved] = /^NEXT_REDIRECT;\w+;(.*);(\d+);$/s.exec(digest) ?? []
  if (location) return new Response(null, { status: Number(moved), headers: { Location: location } })
  const [, refused] = /^NEXT_HTTP_ERROR_FALLBACK;(\d+)$/.exec(digest) ?? []
  if (refused) return new Response(null, { status: Number(refused) })
  throw error
}
