import { compare } from '../../finder/arrange.ts'
import type { Value } from '../../finder/fields.ts'
import { isDate } from '../../support/is-date.ts'
import { isPlainObject } from '../../support/plain-object.ts'
import type { Row } from '../rows.ts'
import { fieldTypeOf, type ModelSchema } from './schema.ts'

/** A value as text, to match rows by. An id may be a bigint in one table and a number in the other. */
export function tokenOf(value: unknown): string {
  if (isDate(value)) return String(value.getTime())
  return isPlainObject(value) || Array.isArray(value) ? JSON.stringify(value) : String(value)
}

/** Undefined if a field is null, since such a key points nowhere and clashes with nothing. */
export function keyOf(row: Row, fields: string[]): string | undefined {
  const values = fields.map((field) => row[field])
  return values.some((value) => value == null) ? undefined : JSON.stringify(values.map(tokenOf))
}

export const pick = (row: Row, fields: string[]): Row =>
  Object.fromEntries(fields.map((field) => [field, row[field]]))

export const omit = (row: Row, fields: string[]): Row =>
  Object.fromEntries(Object.entries(row).filter(([field]) => !fields.includes(field)))

export const distinct = <Item>(values: Item[]): Item[] => [
  ...new Map(values.map((value) => [tokenOf(value), value])).values(),
]

/** A filter for rows whose `to` fields hold these rows' `from` fields. A composite key may let more through. */
export function among(rows: readonly Row[], from: string[], to = from): Row {
  const valuesOf = (field: string) => distinct(rows.map((row) => row[field]).filter((value) => value != null))
  return Object.fromEntries(from.map((field, at) => [to[at], valuesOf(field)]))
}

/** Values of a column in rising order, and text by code point, so that no locale makes a difference. */
export function sorted(model: ModelSchema, field: string, values: unknown[]): unknown[] {
  const isNumber = fieldTypeOf(model, field) === 'number'
  const rank = (value: unknown) => (isNumber && typeof value === 'string' ? Number(value) : value) as Value
  return values.toSorted((a, b) => compare(rank(a), rank(b)))
}
