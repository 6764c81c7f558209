import { isPlainObject } from '../support/plain-object.ts'
import type { Fields, FieldType, Value, ValueOf } from './fields.ts'
import { searchable } from './fold.ts'
import type { FinderClause, Comparison, Search } from './source.ts'

/** Conditions that must all hold, such as `{ artistId: 3, year: { atLeast: 1990 } }`. */
export type Where<Declared extends Fields> = {
  [Name in keyof Declared]?: ValueOf<Declared[Name]> | null | Conditions<ValueOf<Declared[Name]>>
} & { or?: readonly Where<Declared>[] }

type Conditions<Compared> = {
  equals?: Compared | null
  not?: Compared | null
  oneOf?: readonly Compared[]
} & Partial<Record<Comparison | (Compared extends string ? Search : never), Compared>>

export type Operator = keyof Conditions<string>

export const SEARCHES: readonly string[] = ['matches', 'contains', 'startsWith', 'endsWith']
const COMPARISONS: readonly string[] = ['greaterThan', 'atLeast', 'lessThan', 'atMost']

/** Turns conditions into the few kinds of clause that a source must understand. */
export function toClause(where: object, fields: Fields): FinderClause {
  const all = Object.entries(where).flatMap(([field, wanted]): FinderClause[] => {
    if (field === 'or') return [{ any: (wanted as object[]).map((each) => toClause(each, fields)) }]
    const type = typeOfField(field, fields)
    const conditions = isPlainObject(wanted) ? wanted : { equals: wanted }
    return Object.entries(conditions).map(([operator, value]) => toTest(field, type, operator, value))
  })
  return { all }
}

export function typeOfField(field: string, fields: Fields): FieldType {
  const type = Object.hasOwn(fields, field) ? fields[field] : undefined
  if (!type) throw new Error(`The finder has no field "${field}". Add it to the finder's fields.`)
  return type
}

function toTest(field: string, type: FieldType, operator: string, value: unknown): FinderClause {
  // Skipping it would widen the list, and `{ ownerId: undefined }` would show everyone's rows.
  if (value === undefined) {
    throw new Error(
      `The condition on "${field}" is undefined. Leave it out, or use null for a missing value.`,
    )
  }
  const subject = { field, type }
  if (operator === 'not') return { not: toTest(field, type, 'equals', value) }
  if (operator === 'equals' && value === null) return { ...subject, operator: 'isNull' }
  if (operator === 'equals') return toTest(field, type, 'oneOf', [value])
  if (operator === 'oneOf') return { ...subject, operator, values: (value as Value[]).filter(isComparable) }
  if (SEARCHES.includes(operator)) {
    if (!isComparable(`${value}`)) return { any: [] }
    return { ...subject, operator: operator as Search, value: searchable(`${value}`) }
  }
  if (COMPARISONS.includes(operator)) {
    if (!isComparable(value)) return { any: [] }
    return { ...subject, operator: operator as Comparison, value: value as Value }
  }
  const known = ['equals', 'not', 'oneOf', ...SEARCHES, ...COMPARISONS].join(', ')
  throw new Error(
    `The condition on "${field}" uses "${operator}", which does not exist. Use one of ${known}.`,
  )
}

/** A custom filter may make NaN, an invalid date or a NUL of a visitor's text. No row passes a test against those. */
const isComparable = (value: unknown) =>
  typeof value === 'string'
    ? !value.includes('\0')
    : value !== null && !Number.isNaN(value instanceof Date ? value.getTime() : value)
