import { latinize, type Notation } from './notation.ts'
import { Problem, WrongType } from './problem.ts'

const PLAIN = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i

/**
 * Reads a number as a person typed it, or, with no notation, as a number input or a document sends it.
 * "1.500" has two readings in German; unless only whole numbers will do, the person is asked.
 */
export function readNumber(typed: string, notation: Notation | undefined, whole: boolean): number | Problem {
  const text = latinize(typed)
  const plain = PLAIN.test(text) ? Number(text) : undefined
  const local = notation && withoutSeparators(text, notation)
  const value = local === undefined ? plain : Number(local)

  if (value === undefined || !Number.isFinite(value)) {
    if (!/^[+-]?\d[\d., ']*$/.test(text) || whole)
      return new WrongType(`must be a ${whole ? 'whole ' : ''}number`)
    return new WrongType('must be a number such as {example}', {
      example: `1234${notation?.decimal ?? '.'}5`,
    })
  }
  if (plain !== undefined && plain !== value && !whole) {
    return new Problem('could mean {one} or {other}', { one: String(value), other: plain })
  }
  return value
}

/** The value of a short run of ASCII digits, which most numbers are, and which mean the same everywhere. */
export function readDigits(text: string): number | undefined {
  if (text.length > 15) return undefined
  let value = 0
  for (let at = 0; at < text.length; at++) {
    const digit = text.charCodeAt(at) - 0x30
    if (digit < 0 || digit > 9) return undefined
    value = value * 10 + digit
  }
  return text ? value : undefined
}

export function readBigInt(typed: string, notation: Notation | undefined): bigint | Problem {
  const text = latinize(typed)
  const digits = (notation && withoutSeparators(text, notation)) ?? text
  // Parsing is quadratic, hence the bound.
  return /^[+-]?\d{1,400}$/.test(digits) ? BigInt(digits) : new WrongType('must be a whole number')
}

/** The number in JavaScript's notation, if it is well formed in the locale's. */
function withoutSeparators(text: string, { decimal, group }: Notation): string | undefined {
  // The Arabic separators mean the same in every locale.
  const local = text.replaceAll('\u066b', decimal).replaceAll('\u066c', group)
  const [whole = '', fraction, ...more] = local.split(decimal)
  if (more.length > 0 || (fraction !== undefined && !/^\d+$/.test(fraction))) return undefined

  // Groups have three digits, or in India two before the last three.
  const spaced = whole.replaceAll(group, ' ')
  if (!/^[+-]?(\d*|[1-9]\d{0,2}( \d{3})+|[1-9]\d?( \d{2})+ \d{3})$/.test(spaced)) return undefined
  return spaced.replaceAll(' ', '') + (fraction === undefined ? '' : `.${fraction}`)
}
