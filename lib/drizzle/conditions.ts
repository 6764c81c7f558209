import { and, getTableColumns, getTableName, isNull, lt, or, type SQL, sql } from 'drizzle-orm'
import type { PgColumn, PgTable } from 'drizzle-orm/pg-core'
import { isUpperBound } from '../storage/rows.ts'

const UUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i
const INTEGER_BITS: Record<string, number> = {
  smallint: 15,
  smallserial: 15,
  integer: 31,
  serial: 31,
  bigint: 53,
  bigserial: 53,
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
  if (isUpperBound(wanted)) return lt(column, wanted.lessThan)
  const listed: unknown[] = Array.isArray(wanted) ? wanted : [wanted]
  const values = listed.filter((value) => fits(column, value)).map((value) => column.mapToDriverValue(value))
  // One array parameter, since a statement takes at most 65,535 separate ones.
  const equal =
    values.length === 1 ? sql`${column} = ${values[0]}` : sql`${column} = any(${sql.param(values)})`
  return or(values.length > 0 ? equal : sql`false`, listed.includes(null) ? isNull(column) : undefined)
}

/** A value that the column cannot hold, such as the id "abc" from a URL, matches nothing and raises no error. */
function fits(column: PgColumn, value: unknown): boolean {
  if (value === undefined || value === null) return false
  const type = column.getSQLType()
  const bits = INTEGER_BITS[type]
  if (bits) return /^(0|-?[1-9]\d*)$/.test(String(value)) && Math.abs(Number(value)) < 2 ** bits
  if (type === 'uuid') return typeof value === 'string' && UUID.test(value)
  return column.dataType !== 'string' || (typeof value === 'string' && !value.includes('\0'))
}
