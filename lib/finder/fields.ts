import { readIsoDate } from '../support/iso-date.ts'

interface Values {
  string: string
  number: number
  boolean: boolean
  date: Date
  'string[]': string
}

export type FieldType = keyof Values
export type Fields = Record<string, FieldType>
export type Value = Values[FieldType]

/** What a field of this type is compared with. For a list, that is one of its items. */
export type ValueOf<Type extends FieldType> = Values[Type]

/** The least that a row must have for a finder over these fields. */
export type RowOf<Declared extends Fields> = {
  [Name in keyof Declared]?: Held[Declared[Name]] | null
}

export interface Held extends Omit<Values, 'number' | 'string[]'> {
  /** A decimal, such as Prisma's, is a number too. */
  number: number | { toFixed(): string }
  'string[]': readonly (string | null)[]
}

export const isText = (type: FieldType) => type === 'string' || type === 'string[]'

/** Reads a query parameter as a field's type, or gives undefined when it is not one. */
export function readValue(text: string, type: FieldType): Value | undefined {
  if (type === 'number') return readNumber(text)
  if (type === 'boolean') return BOOLEANS.get(text.toLowerCase())
  if (type === 'date') return readDate(text)
  return text
}

const BOOLEANS = new Map([
  ...['true', 'on', 'yes', '1'].map((word) => [word, true] as const),
  ...['false', 'off', 'no', '0'].map((word) => [word, false] as const),
])

/** All that a number input can send. A number too large for any row is still one: ignored, it would list them all. */
function readNumber(text: string): number | undefined {
  // The + of "1e+21" arrives as a space if nobody escaped it.
  if (!/^[+-]?(\d+(\.\d*)?|\.\d+)(e[ +-]?\d+)?$/i.test(text)) return undefined
  return Math.max(-Number.MAX_VALUE, Math.min(Number(text.replace(' ', '')), Number.MAX_VALUE))
}

/** A time without a zone, as `datetime-local` sends it, is in UTC as a day is. */
function readDate(given: string): Date | undefined {
  const text = given.replace(/^([\d-]+)[ t]/, '$1T').replace(/ (?=\d\d:\d\d$)/, '+')
  return readIsoDate(text) ?? readIsoDate(`${text}Z`)
}
