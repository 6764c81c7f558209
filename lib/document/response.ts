import { problemResponse, type Problem } from '../endpoint/problem.ts'
import type { Representer } from '../representer/types.ts'
import { sha256 } from '../support/sha256.ts'
import type { Format } from './format.ts'

/** Answers with a rendered document, or with 304 when the caller already has it. */
export async function documentResponse(
  request: Request,
  body: ReturnType<Format['render']>,
  { mediaType, location }: { mediaType: string; location?: string },
): Promise<Response> {
  const bytes = typeof body === 'string' ? new TextEncoder().encode(body) : body
  const tag = `"${(await sha256(bytes)).slice(0, 32)}"`
  // Weak, since a proxy may compress the body. `private`, since it may depend on who asks.
  const headers = new Headers({ ETag: `W/${tag}`, 'Cache-Control': 'private, no-cache' })

  const known = request.headers.get('If-None-Match')
  if (isRead(request) && (known === '*' || known?.includes(tag)))
    return new Response(null, { status: 304, headers })

  headers.set('Content-Type', mediaType)
  if (location) headers.set('Location', location)
  return new Response(bytes, { status: location ? 201 : 200, headers })
}

export function refusalResponse(problem: Problem, format?: Format, about?: Representer): Response {
  if (!format?.problems) return problemResponse(problem)
  const headers = { 'Content-Type': format.mediaType }
  return new Response(format.problems.render(problem, about), { status: problem.status, headers })
}

const isRead = ({ method }: Request) => method === 'GET' || method === 'HEAD'
