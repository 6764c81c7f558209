import type { Format } from '../document/format.ts'
import type { Problem } from '../endpoint/problem.ts'
import { json } from '../formats/json.ts'
import { isPlainObject } from '../support/plain-object.ts'

/** What a refusal says. Another API's errors may have any shape, so only what fits a problem is kept. */
export function readProblem(response: Response, bytes: Uint8Array, format: Format): Problem {
  const { status, statusText, headers } = response
  const { title, detail, errors } = readBody(headers, bytes, format)
  const wait = headers.get('retry-after') ?? ''
  return {
    status,
    title: isText(title) ? title : `${status} ${statusText}`.trim(),
    detail: isText(detail) ? detail : undefined,
    errors: areFieldErrors(errors) ? errors : undefined,
    retryAfter: /^\d+$/.test(wait) ? Number(wait) : undefined,
  }
}

function readBody(headers: Headers, bytes: Uint8Array, format: Format): Record<string, unknown> {
  try {
    const own = headers.get('content-type')?.startsWith(format.mediaType) && format.problems
    const body = own ? own.parse(bytes) : json.decode(bytes)
    return isPlainObject(body) ? body : {}
  } catch {
    // A proxy's error page is not a problem document.
    return {}
  }
}

const isText = (value: unknown) => typeof value === 'string'

const areFieldErrors = (errors: unknown): errors is Problem['errors'] =>
  isPlainObject(errors) && Object.values(errors).every((list) => Array.isArray(list) && list.every(isText))
