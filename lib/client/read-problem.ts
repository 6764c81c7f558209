import type { Format } from '../document/format.ts'
import { pathOf } from '../document/pointer.ts'
import { charsetOf } from '../document/text.ts'
import type { Problem } from '../endpoint/problem.ts'
import { json } from '../formats/json.ts'
import { isPlainObject } from '../support/plain-object.ts'

/** What a refusal says. Another API's errors may have any shape, so only what fits a problem is kept. */
export function readProblem(
  response: Response,
  bytes: Uint8Array,
  format: Format,
): Problem & { type?: string } {
  const { status, statusText, headers } = response
  const { type, title, detail, errors, 'invalid-params': invalid } = readBody(headers, bytes, format)
  return {
    status,
    type: isText(type) ? type : undefined,
    title: isText(title) ? title : `${status} ${statusText}`.trim(),
    detail: isText(detail) ? detail : undefined,
    errors: fieldErrors(errors ?? invalid),
    retryAfter: secondsToWait(headers),
  }
}

function readBody(headers: Headers, bytes: Uint8Array, format: Format): Record<string, unknown> {
  try {
    const own = headers.get('content-type')?.toLowerCase().startsWith(format.mediaType) && format.problems
    const body = own ? own.parse(bytes) : json.decode(bytes, charsetOf(headers))
    return isPlainObject(body) ? body : {}
  } catch {
    // A proxy's error page is not a problem document.
    return {}
  }
}

/** Messages by field, or a list as in the examples of RFC 9457 and RFC 7807. */
function fieldErrors(written: unknown): Problem['errors'] {
  const entries = Array.isArray(written)
    ? written
        .filter(isPlainObject)
        .map(({ pointer, name, detail, reason }) => [
          isText(pointer) ? pathIn(pointer) : name,
          detail ?? reason,
        ])
    : Object.entries(isPlainObject(written) ? written : {})
  const errors = new Map<string, string[]>()
  for (const [path, given] of entries) {
    const messages = [given].flat().filter(isText)
    if (isText(path) && messages.length > 0) errors.set(path, [...(errors.get(path) ?? []), ...messages])
  }
  return Object.fromEntries(errors)
}

/** A pointer may be written as a fragment: "#/first%20name". */
function pathIn(pointer: string): string {
  if (!pointer.startsWith('#')) return pathOf(pointer)
  try {
    return pathOf(decodeURIComponent(pointer.slice(1)))
  } catch {
    return pathOf(pointer.slice(1))
  }
}

/** `Retry-After` is seconds or a date. A date is held against the server's clock, which may differ from ours. */
function secondsToWait(headers: Headers): number | undefined {
  const wait = headers.get('retry-after') ?? ''
  if (/^\d+$/.test(wait)) return Number(wait)
  const seconds = (timeOf(wait) - (timeOf(headers.get('date') ?? '') || Date.now())) / 1000
  return Number.isNaN(seconds) ? undefined : Math.max(0, Math.ceil(seconds))
}

/** Each form of an HTTP date starts with its weekday and is in GMT, though the oldest does not say so. */
const timeOf = (text: string) =>
  /^[a-z]{3}/i.test(text) ? Date.parse(text.replace(/( GMT)?$/, ' GMT')) : NaN

const isText = (value: unknown) => typeof value === 'string'
