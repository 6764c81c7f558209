import type { Problem } from '../endpoint/problem.ts'
import { isParseError, ParseError } from '../representer/errors.ts'
import type { Call, Representer, Types } from '../representer/types.ts'

/** A body as it arrives. Bytes are decoded by their byte-order mark, their declared encoding, or as UTF-8. */
export type Body = string | Uint8Array

/** Writes and reads documents of one media type through any representer. */
export interface Format<Written extends string | Uint8Array<ArrayBuffer> = string | Uint8Array<ArrayBuffer>> {
  readonly mediaType: string
  /** Other names that senders use for it. */
  readonly aliases?: readonly string[]
  /** The only media type parameters it allows, if it is strict about them. */
  readonly parameters?: readonly string[]
  render<Of extends Types>(
    representer: Representer<Of>,
    model: NoInfer<Of['model'] | readonly Of['model'][]>,
    call?: Call<Of['options']> & Sending,
  ): Written
  /** Throws a `ParseError` for a body that it cannot read. */
  parse<Of extends Types>(
    representer: Representer<Of>,
    body: Body,
    call?: Call<Of['options']> & Origin,
  ): Of['parsed']
  /** For a format that reads query parameters. Throws the `ParseError` that `render` would. */
  checkQuery?(representer: Representer, query: URLSearchParams): void
  /** For a format with error documents of its own. The others use RFC 9457. */
  readonly problems?: {
    render(problem: Problem, about?: Representer): Written
    parse(body: Body): Partial<Problem>
  }
}

interface Sending {
  meta?: object
  /** The address of the resource that the document changes. JSON:API takes a missing id from it. */
  changes?: URL
}

interface Origin {
  /** The encoding that the sender declared. */
  charset?: string
  /** The resource that the document was sent to. JSON:API refuses a document about another. */
  id?: string
}

/** Runs another library's parser, and reports whatever it throws as a malformed document. */
export function decoding<Value>(format: string, decode: () => Value): Value {
  try {
    return decode()
  } catch (cause) {
    if (isParseError(cause)) throw cause
    const reason = cause instanceof Error ? cause.message : String(cause)
    throw new ParseError(`is not valid ${format}: ${reason.slice(0, 200).replace(/\s+/g, ' ')}`, { cause })
  }
}
