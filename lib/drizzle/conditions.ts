import { and, eq, getTableColumns, getTableName, inArray, isNull, lt, or, type SQL, sql } from 'drizzle-orm'
import type { PgColumn, PgTable } from 'drizzle-orm/pg-core'
import { isUpperBound } from '../storage/rows.ts'
import { readIsoDate } from '../support/iso-date.ts'

const UUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i
const INTEGER = /^(0|-?[1-9]\d{0,18})$/
const DECIMAL = /^[+-]?\d{1,1000}(\.\d{1,1000})?$/
const INTEGER_BITS: Record<string, number> = {
  smallint: 16,
  smallserial: 16,
  integer: 32,
  serial: 32,
  bigint: 64,
  bigserial: 64,
}

/** A repository's filter as SQL. */
export function conditions(table: PgTable, filter: object = {}): SQL | undefined {
  return and(...Object.entries(filter).map(([field, wanted]) => condition(columnOf(table, field), wanted)))
}

export function columnOf(table: PgTable, field: string): PgColumn {
  const columns = getTableColumns(table)
  if (Object.hasOwn(columns, field)) return columns[field] as PgColumn
  throw new Error(
    `Table "${getTableName(table)}" has no field "${field}". It has: ${Object.keys(columns).join(', ')}.`,
  )
}

function condition(column: PgColumn, wanted: unknown): SQL | undefined {
  if (isUpperBound(wanted)) return below(column, wanted.lessThan)
  const listed: unknown[] = Array.isArray(wanted) ? wanted : [wanted]
  const values = listed.filter((value) => fits(column, value))
  return or(oneOf(column, values), listed.includes(null) ? isNull(column) : undefined)
}

function below(column: PgColumn, bound: unknown): SQL {
  if (fits(column, bound)) return lt(column, bound)
  // An integer column cannot hold 1.5 or 3000000000, but can be less.
  const isComparable = column.dataType === 'number' && typeof bound === 'number' && !Number.isNaN(bound)
  return isComparable ? sql`${column} < ${String(bound)}::numeric` : sql`false`
}

function oneOf(column: PgColumn, values: unknown[]): SQL {
  if (values.length === 0) return sql`false`
  if (values.length === 1) return eq(column, values[0])
  // A driver cannot write an array of a type that it does not know.
  if (isEnum(column) || column.dataType === 'array' || column.dataType === 'custom')
    return inArray(column, [...new Set(values)])
  // One array parameter, since a statement takes at most 65,535 separate ones.
  return sql`${column} = any(${sql.param(values.map((value) => column.mapToDriverValue(value)))})`
}

/** A value that the column cannot hold, such as the id "abc" from a URL, matches nothing and raises no error. */
function fits(column: PgColumn, value: unknown): boolean {
  if (value === undefined || value === null) return false
  const type = column.getSQLType()
  const bits = INTEGER_BITS[type]
  if (bits) return INTEGER.test(String(value)) && holds(bits, BigInt(String(value)))
  if (column.dataType === 'array') return Array.isArray(value)
  if (column.dataType === 'date') return value instanceof Date && !Number.isNaN(value.getTime())
  if (column.dataType !== 'string') return true

  if (typeof value !== 'string') return false
  if (isEnum(column)) return column.enumValues?.includes(value) === true
  if (type === 'uuid') return UUID.test(value)
  if (type === 'date') return readIsoDate(value) !== undefined
  if (type.startsWith('numeric')) return DECIMAL.test(value)
  return !value.includes('\0')
}

const holds = (bits: number, value: bigint) => BigInt.asIntN(bits, value) === value

const isEnum = (column: PgColumn) => column.columnType.startsWith('PgEnum')
