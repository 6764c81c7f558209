import type { Node } from '../schema/node.ts'
import { isoDay, readDate } from './dates.ts'
import type { Notation } from './notation.ts'
import { readBigInt, readDigits, readNumber } from './numbers.ts'
import { Problem } from './problem.ts'

/** Turns input into what the field's schema takes. What is not text is left for the schema to judge. */
export function readScalar(node: Node, input: unknown, notation: Notation | undefined): unknown {
  if (typeof input !== 'string') {
    return node.kind === 'bigint' && Number.isSafeInteger(input) ? BigInt(input as number) : input
  }

  const digits = node.kind === 'number' ? readDigits(input) : undefined
  if (digits !== undefined) return digits

  const text = cleanText(node, input)
  if (typeof text !== 'string') return text
  switch (node.kind) {
    case 'number':
      return readNumber(text, notation, Number.isInteger(node.step))
    case 'bigint':
      return readBigInt(text, notation)
    case 'boolean':
      return BOOLEANS.get(text.toLowerCase()) ?? text
    case 'date':
      return readDate(text, notation)
    case 'choice':
      return findChoice(node, input) ?? findChoice(node, text) ?? text
    default: {
      if (node.format !== 'date') return text
      const date = readDate(text, notation)
      return date instanceof Date ? isoDay(date) : date
    }
  }
}

const findChoice = ({ choices }: Node, text: string) => choices.find((choice) => String(choice) === text)

/** Nothing, only spaces, or a file input that was left alone. */
export function isBlank(input: unknown): boolean {
  if (typeof input === 'string') return !isVisible(input.charCodeAt(0)) && !/[^\s\u200b]/.test(input)
  return input == null || (isFile(input) && input.size === 0)
}

/** By shape, since jsdom, Node and Next each have their own `File`. */
export function isFile(value: unknown): value is File {
  return typeof value === 'object' && typeof (value as File | null)?.arrayBuffer === 'function'
}

const isVisible = (code: number) => code > 0x20 && code < 0x7f

const hasVisibleEnds = (text: string) =>
  isVisible(text.charCodeAt(0)) && isVisible(text.charCodeAt(text.length - 1))

const BOOLEANS = new Map([
  ...['true', 'on', 'yes', '1'].map((word) => [word, true] as const),
  ...['false', 'off', 'no', '0'].map((word) => [word, false] as const),
])

const BEYOND_LATIN = /[^ -\u02ff]/

function cleanText(node: Node, input: string): string | Problem {
  const secret = node.options.control === 'password'
  // Up to U+02FF there is nothing to compose, so most Latin text needs no more than a trim.
  if (!BEYOND_LATIN.test(input)) return secret || hasVisibleEnds(input) ? input : input.trim()

  // No database stores a NUL or half of a surrogate pair.
  if (input.includes('\0') || /\p{Surrogate}/u.test(input))
    return new Problem("has a character that can't be stored")
  // A browser counts a line break as one character, but sends two.
  const text = (secret ? input : trim(input)).replace(/\r\n?/g, '\n')
  // Composing takes quadratic time in a run of accents, and no language has one this long.
  if (/\p{M}{32}/u.test(text)) return text
  const composed = text.normalize()
  // Composing changes the text that the browser judged. A password is composed regardless, as it is at login.
  return composed === text || secret || meetsConstraints(node, composed) || !meetsConstraints(node, text)
    ? composed
    : text
}

function meetsConstraints({ min = 0, max = Infinity, patterns = [] }: Node, text: string): boolean {
  const { length } = [...text]
  return length >= min && length <= max && patterns.every((pattern) => text.search(pattern) >= 0)
}

/** Also drops the zero-width spaces that come along with pasted text. */
function trim(text: string): string {
  const spaced = text.replaceAll('\u200b', ' ')
  return text.slice(spaced.length - spaced.trimStart().length, spaced.trimEnd().length)
}
