import { problemResponse, type Problem } from '../endpoint/problem.ts'
import type { Representer } from '../representer/types.ts'
import type { Format } from './format.ts'

/** Answers with a rendered document, or with 304 when the caller already has it. */
export async function documentResponse(
  request: Request,
  body: ReturnType<Format['render']>,
  { mediaType, location }: { mediaType: string; location?: string },
): Promise<Response> {
  const bytes = typeof body === 'string' ? new TextEncoder().encode(body) : body
  const tag = `"${await digest(bytes)}"`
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

export const isRead = ({ method }: Request) => method === 'GET' || method === 'HEAD'

async function digest(bytes: Uint8Array<ArrayBuffer>): Promise<string> {
  const hash = new Uint8Array(await crypto.subtle.digest('SHA-256', bytes), 0, 16)
  return [...hash].map((byte) => byte.toString(16).padStart(2, '0')).join('')
}
