import { isPlainObject } from '../support/plain-object.ts'
import { readDate } from './dates.ts'
import { invalid } from './errors.ts'
import type { ScalarShape } from './shape.ts'

export interface Scalars {
  string: string
  number: number
  integer: number
  boolean: boolean
  date: Date
  /** Any JSON value, passed whole. */
  json: unknown
}

export type ScalarName = keyof Scalars

/** A value with a form of its own in documents, such as seconds written "3:25". */
export interface Conversion<Value = never, Name extends ScalarName = ScalarName> {
  type: Name
  render(value: Value): Scalars[Name]
  /** What it throws becomes a parse error with this property's path. */
  parse(written: Scalars[Name]): Value
}

export function toScalar(type: ScalarName | Conversion<unknown>): ScalarShape {
  if (typeof type === 'string') {
    if (!Object.hasOwn(PARSERS, type)) {
      throw new Error(`"${type}" is not a property type. Use one of ${Object.keys(PARSERS).join(', ')}.`)
    }
    return {
      kind: 'scalar',
      name: type,
      render: type === 'date' ? renderDate : undefined,
      parse: PARSERS[type],
    }
  }
  const { name, render = (value) => value, parse } = toScalar(type.type)
  return {
    kind: 'scalar',
    name,
    render: (value) => render(type.render(value) as never),
    parse(value) {
      const written = parse(value)
      try {
        return type.parse(written)
      } catch (error) {
        throw invalid(error instanceof Error ? error.message : String(error))
      }
    },
  }
}

const renderDate = (date: Date) => date.toISOString()

// XML has only text, and JSON:API has only text ids, so each type also reads its plain spelling.
const PARSERS: { [Name in ScalarName]: (value: unknown) => Scalars[Name] } = {
  string(value) {
    if (typeof value === 'string') return value
    if (Number.isSafeInteger(value)) return String(value)
    throw invalid('must be text')
  },
  number(value) {
    const number = typeof value === 'string' && NUMBER.test(value) ? Number(value) : value
    if (Number.isFinite(number)) return number as number
    throw invalid('must be a number')
  },
  integer(value) {
    const number = typeof value === 'string' && INTEGER.test(value) ? Number(value) : value
    if (Number.isSafeInteger(number)) return number as number
    throw invalid('must be a whole number')
  },
  boolean(value) {
    if (typeof value === 'boolean') return value
    const word = typeof value === 'string' && value.trim().toLowerCase()
    if (word === 'true' || word === 'false') return word === 'true'
    throw invalid('must be true or false')
  },
  date(value) {
    const date = typeof value === 'string' ? readDate(value) : value
    if (date instanceof Date && !Number.isNaN(date.getTime())) return date
    throw invalid('must be a date such as 2024-03-31 or 2024-03-31T18:30:00Z')
  },
  json(value) {
    checkJson(value, 0)
    return value
  },
}

const NUMBER = /^\s*[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?\s*$/i
// No "1.000": that is a thousand in much of the world.
const INTEGER = /^\s*[+-]?\d+\s*$/
const MAX_LEVELS = 32

function checkJson(value: unknown, depth: number): void {
  // JSON would write these as null.
  if (typeof value === 'number' && !Number.isFinite(value)) throw invalid('must hold only finite numbers')
  if (typeof value !== 'object' || value === null) return
  if (depth === MAX_LEVELS) throw invalid(`is nested more than ${MAX_LEVELS} levels deep`)
  if (!Array.isArray(value) && !isPlainObject(value)) throw invalid('must hold only JSON values')
  for (const inner of Object.values(value)) checkJson(inner, depth + 1)
}
