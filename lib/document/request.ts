import type { Problem } from '../endpoint/problem.ts'
import { isParseError, type ParseError } from '../representer/errors.ts'
import type { Call, Representer } from '../representer/types.ts'
import { readBody } from './body.ts'
import type { Format } from './format.ts'
import { idAfterType, segmentsOf } from './json-api-names.ts'
import { sentFormat } from './negotiate.ts'

interface Reading extends Call {
  formats: readonly Format[]
  maxBytes: number
  /** The route's segment of that name. */
  id?: string
}

/** Parses a request's body in the format that it declares, or says why it cannot be. */
export async function readDocument(
  request: Request,
  representer: Representer,
  { formats, maxBytes, id, ...call }: Reading,
): Promise<{ params: unknown } | Problem> {
  const sent = sentFormat(request, formats)
  if (!sent) return unsupported(`Set Content-Type to one of ${mediaTypes(formats)}.`)
  if (!/^(identity)?$/i.test(request.headers.get('Content-Encoding') ?? '')) {
    return unsupported('Send the body uncompressed.')
  }

  const body = await readBody(request, maxBytes)
  if (!('bytes' in body)) return body
  try {
    const origin = { charset: sent.charset, id: isOwnId(id, request, representer) ? id : undefined }
    return { params: sent.format.parse(representer, body.bytes, { ...call, ...origin }) }
  } catch (error) {
    if (isParseError(error)) return problemOf(error)
    throw error
  }
}

/** Whether the `id` is the document's, and not a parent's as in "/albums/[id]/tracks/[trackId]". */
function isOwnId(id: string | undefined, { method, url }: Request, { shape }: Representer): boolean {
  if (id === undefined || method === 'POST') return false
  const segments = segmentsOf(new URL(url))
  return !segments.includes(id) || id === segments.at(-1) || id === idAfterType(shape, segments)
}

export function problemOf({ reason, path, field, problem, message: detail }: ParseError): Problem {
  if (!path) return { status: 400, title: 'Bad Request', detail }
  const errors = { [field]: [problem] }
  if (reason === 'mismatch') return { status: 409, title: 'Conflict', detail, errors }
  return { status: 422, title: 'Unprocessable Content', detail, errors }
}

export const mediaTypes = (formats: readonly Format[]) => formats.map(({ mediaType }) => mediaType).join(', ')

const unsupported = (detail: string) => ({ status: 415, title: 'Unsupported Media Type', detail })
