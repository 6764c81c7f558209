import { ParseError } from '../representer/errors.ts'
import type { Body } from './format.ts'

/** A body as text. It trusts a byte-order mark first, then `charset`, and never guesses at a code page. */
export function toText(body: Body, charset?: string): string {
  const text = typeof body === 'string' ? body : decode(body, unicodeOf(body) ?? charset ?? 'utf-8')
  const unmarked = text.replace(/^\uFEFF+/, '')
  if (!/\S/.test(unmarked)) throw new ParseError('is empty')
  return unmarked
}

/** The encoding that a Content-Type declares. */
export function charsetOf(headers: Headers): string | undefined {
  return /charset="?([\w-]+)/i.exec(headers.get('Content-Type') ?? '')?.[1]
}

/** Every text format starts with an ASCII character, so zero bytes give UTF-16 and UTF-32 away. */
function unicodeOf([a, b, c, d]: Uint8Array): string | undefined {
  if (a === 0xef && b === 0xbb && c === 0xbf) return 'utf-8'
  if ((a === 0 && b === 0) || (c === 0 && d === 0)) return 'utf-32'
  if ((a === 0xff && b === 0xfe) || b === 0) return 'utf-16le'
  if ((a === 0xfe && b === 0xff) || a === 0) return 'utf-16be'
}

function decode(bytes: Uint8Array, encoding: string): string {
  const decoder = decoderFor(encoding)
  try {
    // Node 20 and 22 read windows-1252 as Latin-1, turning "€" and "’" into control characters, unless streaming.
    return decoder.decode(bytes, { stream: true }) + decoder.decode()
  } catch (cause) {
    const lenient = new TextDecoder(encoding).decode(bytes)
    const line = lenient.slice(0, lenient.indexOf('\uFFFD')).split('\n').length
    const name = decoder.encoding.toUpperCase()
    throw new ParseError(`is not valid ${name} on line ${line}. Save it as UTF-8, or declare its encoding`, {
      cause,
    })
  }
}

function decoderFor(encoding: string) {
  try {
    return new TextDecoder(encoding, { fatal: true })
  } catch (cause) {
    throw new ParseError(`is in the encoding "${encoding}", which is not supported. Save it as UTF-8`, {
      cause,
    })
  }
}
