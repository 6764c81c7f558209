import { isDate } from '../../support/is-date.ts'
import { type Column, type ColumnType, INVALID, order, Unfit } from './column.ts'

/** PostgreSQL refuses a NUL, and a driver would replace half of a surrogate pair. */
const UNSTORABLE = /[\0\p{Surrogate}]/u

export function acceptText(value: unknown): string | Unfit {
  if (isDate(value)) return value.toJSON() ?? INVALID
  if (!['string', 'number', 'bigint', 'boolean'].includes(typeof value)) return new Unfit('must be text')
  return UNSTORABLE.test(String(value)) ? INVALID : String(value)
}

export const text: ColumnType<string> = {
  accept: acceptText,
  keep: (value, { length }) =>
    length !== undefined && value.length > length && [...value].length > length
      ? new Unfit('must be at most {count} characters', { count: length })
      : value,
}

export const char: ColumnType<string> = {
  accept: acceptText,
  keep(value, column) {
    // A filter's column has an endless length, and `char` alone is one character.
    const { length = 1 } = column
    const kept = text.keep?.(value, { ...column, length })
    return kept instanceof Unfit || length === Infinity
      ? kept
      : value + ' '.repeat(length - [...value].length)
  },
  compare: (a, b) => order(unpadded(a), unpadded(b)),
}

const unpadded = (value: string) => value.replace(/(?<! ) +$/, '')

export const choice: ColumnType<string> = {
  accept: (value, column) => (placeOf(value, column) < 0 ? new Unfit('is not one of the choices') : value),
  compare: (a, b, column) => placeOf(a, column) - placeOf(b, column),
}

const placeOf = (value: unknown, { enumValues = [] }: Column) => enumValues.indexOf(value as string)

export const uuid: ColumnType<string> = {
  accept(value) {
    const digits = /^\{?((?:[\da-f]{4}-?){7}[\da-f]{4})\}?$/i
      .exec(typeof value === 'string' ? value : '')?.[1]
      ?.replaceAll('-', '')
    return digits?.toLowerCase().replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-') ?? INVALID
  },
  isSought: (value) => typeof value === 'string' && /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i.test(value),
}

export const bits: ColumnType = {
  accept: (value, { dimensions }) =>
    typeof value === 'string' && value.length === dimensions && /^[01]*$/.test(value) ? value : INVALID,
}

export const boolean: ColumnType = {
  accept(value) {
    const word = typeof value === 'object' ? '' : String(value)
    if (/^(t|true|y|yes|on|1)$/i.test(word)) return true
    return /^(f|false|n|no|off|0)$/i.test(word) ? false : new Unfit('must be yes or no')
  },
}

export const json = (isBinary: boolean): ColumnType => ({
  accept(value) {
    let isWhole = true
    const note = (key: string, item: unknown) => {
      if (isLost(item) || (isBinary && UNSTORABLE.test(typeof item === 'string' ? `${key} ${item}` : key)))
        isWhole = false
      return item
    }
    try {
      const copy: unknown = JSON.parse(JSON.stringify(value, note))
      return isWhole && copy !== null ? copy : INVALID
    } catch {
      return INVALID
    }
  },
})

/** What `JSON.stringify` would turn into `null` or `{}` without a word. */
const isLost = (item: unknown) =>
  typeof item === 'number' ? !Number.isFinite(item) : item instanceof Map || item instanceof Set
