import type { Node } from '../schema/node.ts'
import { Problem } from './problem.ts'

const BEYOND_LATIN = /[^ -\u02ff]/

/** Text as it is stored: trimmed, composed, and with one kind of line break. */
export function cleanText(node: Node, input: string): string | Problem {
  const secret = node.options.control === 'password'
  const keepsSpaces = secret || node.options.trim === false
  // Up to U+02FF there is nothing to compose, so most Latin text needs no more than a trim.
  if (!BEYOND_LATIN.test(input)) return keepsSpaces || hasVisibleEnds(input) ? input : input.trim()

  const problem = unstorable(input)
  if (problem) return problem
  // A browser counts a line break as one character, but sends two.
  const text = (keepsSpaces ? input : trim(input)).replace(/\r\n?/g, '\n')
  // Composing takes quadratic time in a run of accents, and no language has one this long.
  if (/\p{M}{32}/u.test(text)) return text
  const composed = text.normalize()
  // Composing changes the text that the browser judged. A password is composed regardless, as it is at login.
  return composed === text || secret || meetsConstraints(node, composed) || !meetsConstraints(node, text)
    ? composed
    : text
}

/** No database stores a NUL or half of a surrogate pair. */
export function unstorable(text: string): Problem | undefined {
  if (text.includes('\0') || /\p{Surrogate}/u.test(text))
    return new Problem("has a character that can't be stored")
}

export const isVisible = (code: number) => code > 0x20 && code < 0x7f

const hasVisibleEnds = (text: string) =>
  isVisible(text.charCodeAt(0)) && isVisible(text.charCodeAt(text.length - 1))

function meetsConstraints({ min = 0, max = Infinity, patterns = [] }: Node, text: string): boolean {
  const { length } = [...text]
  return length >= min && length <= max && patterns.every((pattern) => text.search(pattern) >= 0)
}

/** Also drops the zero-width spaces that come along with pasted text. */
function trim(text: string): string {
  const spaced = text.replaceAll('\u200b', ' ')
  return text.slice(spaced.length - spaced.trimStart().length, spaced.trimEnd().length)
}
