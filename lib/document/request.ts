import type { Problem } from '../endpoint/problem.ts'
import { isParseError, type ParseError } from '../representer/errors.ts'
import type { Call, Representer } from '../representer/types.ts'
import { readBody } from './body.ts'
import type { Format } from './format.ts'
import { sentFormat } from './negotiate.ts'

interface Reading extends Call {
  formats: readonly Format[]
  maxBytes: number
  id?: string
}

/** Parses a request's body in the format that it declares, or says why it cannot be. */
export async function readDocument(
  request: Request,
  representer: Representer,
  { formats, maxBytes, ...call }: Reading,
): Promise<{ params: unknown } | Problem> {
  const sent = sentFormat(request, formats)
  if (!sent) return unsupported(`Set Content-Type to one of ${mediaTypes(formats)}.`)
  if (!/^(identity)?$/i.test(request.headers.get('Content-Encoding') ?? '')) {
    return unsupported('Send the body uncompressed.')
  }

  const body = await readBody(request, maxBytes)
  if (!('bytes' in body)) return body
  try {
    return { params: sent.format.parse(representer, body.bytes, { ...call, charset: sent.charset }) }
  } catch (error) {
    if (isParseError(error)) return problemOf(error)
    throw error
  }
}

export function problemOf({ reason, path, problem, message: detail }: ParseError): Problem {
  if (!path) return { status: 400, title: 'Bad Request', detail }
  const errors = { [path]: [problem] }
  if (reason === 'mismatch') return { status: 409, title: 'Conflict', detail, errors }
  return { status: 422, title: 'Unprocessable Content', detail, errors }
}

export const mediaTypes = (formats: readonly Format[]) => formats.map(({ mediaType }) => mediaType).join(', ')

const unsupported = (detail: string) => ({ status: 415, title: 'Unsupported Media Type', detail })
