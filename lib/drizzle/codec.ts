import { getTableColumns, isSQLWrapper, type SQL, sql, type SQLWrapper } from 'drizzle-orm'
import { makePgArray, type PgColumn, type PgTable } from 'drizzle-orm/pg-core'
import { readMoment, writeMoment } from '../storage/columns/moments.ts'
import { itemOf } from '../storage/columns/types.ts'
import type { Row } from '../storage/rows.ts'

// Drizzle and the drivers change some values on the way: the JSON text "10.5" becomes a number, the year 24 an
// Invalid Date, and a null in an array 0 or "NULL". Those types are read and written here, and the rest by Drizzle.

/** Every column of the table, to select or return. */
export function selectionOf(table: PgTable): Record<string, PgColumn | SQL> {
  const columns = Object.entries(getTableColumns(table))
  return Object.fromEntries(
    columns.map(([field, column]) => [field, isMisread(column) ? read(column) : column]),
  )
}

/** Selects an expression of this column's type. */
export function read(column: PgColumn, expression: SQLWrapper = column): SQL {
  if (!isMisread(column)) return sql`${expression}`.mapWith(column)
  return sql`${expression}::text`.mapWith((text: string) =>
    fromText(
      itemOf(column) as PgColumn,
      baseOf(column) ? parseArray(isGeometry(column) ? text.replaceAll(':', ',') : text) : text,
    ),
  )
}

/** Selects an array whose items are of this column's type. */
export function readList(column: PgColumn, expression: SQLWrapper): SQL {
  return sql`${expression}::text`.mapWith((text: string) => fromText(column, parseArray(text)))
}

/** The values that have a column, to insert or set. */
export function written(table: PgTable, values: Row): Row {
  const columns = Object.entries(getTableColumns(table)).filter(([field]) => Object.hasOwn(values, field))
  return Object.fromEntries(columns.map(([field, column]) => [field, write(column, values[field])]))
}

/** What `$onUpdate` columns get, for a change that Drizzle does not see as an update. */
export function stamps(table: PgTable): Row {
  const stamped = Object.entries(getTableColumns(table)).filter(([, column]) => column.onUpdateFn)
  return Object.fromEntries(stamped.map(([field, column]) => [field, column.onUpdateFn?.()]))
}

/** A value as Drizzle's `eq`, `set` and `values` can take it. */
export function write(column: PgColumn, value: unknown): unknown {
  const isPlain = !isMisread(column) && !Object.is(value, -0)
  if (isPlain || value == null || isSQLWrapper(value)) return value
  // Still the column, since some drivers go by its type.
  const encoder = Object.assign(Object.create(column) as PgColumn, {
    mapToDriverValue: () => (baseOf(column) ? writeList(baseOf(column), value) : toDriver(column, value)),
  })
  return sql`${sql.param(value, encoder)}`
}

/** Values of this column as the text of one array. */
export function writeList(column: PgColumn, values: unknown): string {
  const text = makePgArray((values as unknown[]).map((value) => toDriver(column, value)))
  return isGeometry(column) ? text.replaceAll(',', ':') : text
}

function toDriver(column: PgColumn, value: unknown): unknown {
  if (value === null) return null
  if (baseOf(column)) return (value as unknown[]).map((item) => toDriver(baseOf(column), item))
  if (column.dataType === 'date') return writeMoment(value as Date)
  return Object.is(value, -0) ? '-0' : column.mapToDriverValue(value)
}

function fromText(column: PgColumn, text: Texts): unknown {
  if (typeof text !== 'string') return text && text.map((item) => fromText(column, item))
  if (isJson(column)) return JSON.parse(text)
  if (column.dataType === 'boolean') return text === 't'
  if (column.dataType === 'number') return Number(text)
  if (column.dataType === 'bigint') return BigInt(text.replace(/\.0+$/, ''))
  return (column.dataType === 'date' && readMoment(text)) || column.mapFromDriverValue(text)
}

type Texts = string | null | Texts[]

/** Rewrites `{a,"b c",NULL}` as JSON. Drizzle's own reader drops backslashes. */
function parseArray(text: string): Texts {
  const json = text
    .slice(text.indexOf('{'))
    .replace(/"([^"\\]*(?:\\.[^"\\]*)*)"|[^{},]+|[{}]/gs, (token, quoted?: string) => {
      if (quoted !== undefined) return JSON.stringify(quoted.replace(/\\(.)/gs, '$1'))
      return token === '{' ? '[' : token === '}' ? ']' : token === 'NULL' ? 'null' : JSON.stringify(token)
    })
  return JSON.parse(json) as Texts
}

function isMisread(column: PgColumn): boolean {
  if (baseOf(column)) return itemOf(column).columnType !== 'PgCustomColumn'
  return isJson(column) || column.dataType === 'date' || column.columnType === 'PgNumericBigInt'
}

const isJson = (column: PgColumn) => column.columnType.startsWith('PgJson')

/** PostGIS separates the items of an array with colons. */
const isGeometry = (column: PgColumn) => itemOf(column).columnType.startsWith('PgGeometry')

const baseOf = (column: PgColumn) => (column as PgColumn & { baseColumn: PgColumn }).baseColumn
