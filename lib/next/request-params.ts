import { readBody } from '../document/body.ts'
import { problemResponse } from '../endpoint/problem.ts'

const MAX_BYTES = 1024 * 1024
const JSON_TYPE = /^application\/([\w.-]+\+)?json\s*(;|$)/i
const FORM_TYPE = /^(application\/x-www-form-urlencoded|multipart\/form-data)\s*(;|$)/i

/** The JSON or form in the body, or else the query. A body that cannot be read gives a problem response. */
export async function requestParams(request: Request): Promise<unknown> {
  const sent = await readBody(request, MAX_BYTES)
  if (!('bytes' in sent)) return problemResponse(sent)
  if (sent.bytes.length === 0) return new URL(request.url).searchParams

  const type = request.headers.get('Content-Type') ?? ''
  const body = new Response(sent.bytes, { headers: { 'Content-Type': type } })
  const read = JSON_TYPE.test(type) ? body.json() : FORM_TYPE.test(type) ? body.formData() : undefined
  if (!read) return refuse(415, 'Unsupported Media Type', 'Send application/json or a form.')
  return read.catch(() => refuse(400, 'Bad Request', 'The body is not what its Content-Type says.'))
}

function refuse(status: number, title: string, detail: string): Response {
  return problemResponse({ status, title, detail })
}
