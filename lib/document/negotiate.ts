import { parse } from 'content-type'
import Negotiator from 'negotiator'
import type { Format } from './format.ts'

/** The format that a request's body is in, with its declared encoding. */
export function sentFormat({ headers }: Request, formats: readonly Format[]) {
  const { type, parameters } = parse(headers.get('Content-Type') ?? '')
  const format = formats.find((each) => namesOf(each).includes(type.toLowerCase()))
  if (!format || Object.keys(parameters).some((name) => format.parameters?.includes(name) === false)) return
  return { format, charset: parameters.charset }
}

/** The format to answer in. A caller with no preference gets the one it sent, or else the first. */
export function wantedFormat(request: Request, formats: readonly Format[]): Format | undefined {
  const sent = sentFormat(request, formats)?.format
  const offers = new Map(
    (sent ? [sent, ...formats] : formats).flatMap((format) =>
      // With the charset, an offer also satisfies "application/json; charset=utf-8".
      namesOf(format).map((name) => [format.parameters ? name : `${name};charset=utf-8`, format]),
    ),
  )
  // A profile is a wish that a server may ignore.
  const accept = request.headers.get('Accept')?.replace(/;\s*profile=("[^"]*"|[^;,]*)/gi, '') || '*/*'
  return offers.get(new Negotiator({ headers: { accept } }).mediaType([...offers.keys()]) ?? '')
}

const namesOf = ({ mediaType, aliases = [] }: Format) => [mediaType, ...aliases]
