import { readBody } from '../document/body.ts'
import { charsetOf } from '../document/text.ts'
import type { Problem } from '../endpoint/problem.ts'
import { json } from '../formats/json.ts'
import { isParseError } from '../representer/errors.ts'

const MAX_BYTES = 1024 * 1024
const JSON_TYPE = /^application\/([\w.-]+\+)?json\s*(;|$)/i
const FORM_TYPE = /^(application\/x-www-form-urlencoded|multipart\/form-data)\s*(;|$)/i

/** The JSON or form in the body, or else the query. A body that cannot be read gives a problem. */
export async function requestParams(request: Request): Promise<{ params: unknown } | Problem> {
  const sent = await readBody(request, MAX_BYTES)
  if (!('bytes' in sent)) return sent
  if (sent.bytes.length === 0) return { params: new URL(request.url).searchParams }

  const type = request.headers.get('Content-Type') ?? ''
  try {
    if (JSON_TYPE.test(type)) return { params: json.decode(sent.bytes, charsetOf(request.headers)) }
    if (FORM_TYPE.test(type))
      return { params: await new Response(sent.bytes, { headers: { 'Content-Type': type } }).formData() }
  } catch (error) {
    const detail = isParseError(error) ? error.message : 'The body is not what its Content-Type says.'
    return { status: 400, title: 'Bad Request', detail }
  }
  return { status: 415, title: 'Unsupported Media Type', detail: 'Send application/json or a form.' }
}
