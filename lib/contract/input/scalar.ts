import type { Node } from '../schema/node.ts'
import { isoDay, readDate } from './dates.ts'
import type { Notation } from './notation.ts'
import { readBigInt, readDigits, readNumber } from './numbers.ts'
import { Problem } from './problem.ts'
import { cleanText, isVisible } from './text.ts'

/** Turns input into what the field's schema takes. What is not text is left for the schema to judge. */
export function readScalar(node: Node, input: unknown, notation: Notation | undefined): unknown {
  if (typeof input !== 'string') {
    // A schema with a least size has its own say.
    if (isFile(input) && input.size === 0 && !node.min) return new Problem('is an empty file')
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

const findChoice = ({ choices }: Node, text: string) =>
  choices.includes(text) ? text : choices.find((choice) => String(choice) === text)

/** Nothing, only spaces, or a file input that was left alone. */
export function isBlank(input: unknown): boolean {
  if (typeof input === 'string') return !isVisible(input.charCodeAt(0)) && !/[^\s\u200b]/.test(input)
  return input == null || (isFile(input) && input.size === 0 && NO_NAMES.includes(input.name ?? ''))
}

/** An input with no file sends an empty one. On its way through React and Next, that may be given a name. */
const NO_NAMES = ['', 'undefined', 'blob']

/** By shape, since jsdom, Node and Next each have their own `File`. */
export function isFile(value: unknown): value is File {
  return typeof value === 'object' && typeof (value as File | null)?.arrayBuffer === 'function'
}

const BOOLEANS = new Map([
  ...['true', 'on', 'yes', '1'].map((word) => [word, true] as const),
  ...['false', 'off', 'no', '0'].map((word) => [word, false] as const),
])
