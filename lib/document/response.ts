import { problemResponse, type Problem } from '../endpoint/problem.ts'
import type { Representer } from '../representer/types.ts'
import { etagOf, failedCondition, OUTDATED } from './etag.ts'
import type { Format } from './format.ts'

/** Answers with a rendered document, or with 304 when the caller already has it. */
export async function documentResponse(
  request: Request,
  body: ReturnType<Format['render']>,
  {
    format,
    location,
    refuse,
  }: { format: Format; location?: string; refuse(problem: Problem): Promise<Response> },
): Promise<Response> {
  const bytes = typeof body === 'string' ? new TextEncoder().encode(body) : body
  const tag = await etagOf(bytes)
  // `private`, since it may depend on who asks.
  const headers = new Headers({ ETag: tag, 'Cache-Control': 'private, no-cache' })

  const failed = isRead(request) && failedCondition(request.headers, [tag])
  if (failed === 'If-Match') return refuse(OUTDATED)
  if (failed) return new Response(null, { status: 304, headers })

  headers.set('Content-Type', format.mediaType)
  if (location) headers.set('Location', location)
  return new Response(bytes, { status: location ? 201 : 200, headers })
}

export function refusalResponse(problem: Problem, format?: Format, about?: Representer): Response {
  if (!format?.problems) return problemResponse(problem)
  const headers = { 'Content-Type': format.mediaType }
  return new Response(format.problems.render(problem, about), { status: problem.status, headers })
}

export const isRead = ({ method }: Request) => method === 'GET' || method === 'HEAD'
