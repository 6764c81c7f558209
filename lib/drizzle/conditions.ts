import { and, eq, getTableColumns, getTableName, inArray, isNull, lt, or, type SQL, sql } from 'drizzle-orm'
import type { PgColumn, PgTable } from 'drizzle-orm/pg-core'
import type { Column } from '../storage/columns/column.ts'
import { writeMoment } from '../storage/columns/moments.ts'
import { itemOf } from '../storage/columns/types.ts'
import { sought } from '../storage/columns/values.ts'
import { isUpperBound } from '../storage/rows.ts'
import { write, writeList } from './codec.ts'

/** PostgreSQL has no exact `=` and no `<` for these, so their texts are compared. */
const UNCOMPARED = /^Pg(Json$|Point|Line)/
/** JSON that `json` holds and `jsonb` does not: a NUL, or half of a surrogate pair. */
const NOT_JSONB = String.raw`\\u(0000|d[89a-f])`

/** A repository's filter as SQL. A value that its column cannot hold, such as the id "abc", matches nothing. */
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
  const values = listed.map((value) => sought(column, value)).filter((value) => value !== undefined)
  return or(oneOf(column, values), listed.includes(null) ? isNull(column) : undefined)
}

function below(column: PgColumn, given: unknown): SQL {
  const bound = sought(column, given)
  if (UNCOMPARED.test(itemOf(column).columnType)) return sql`false`
  if (bound !== undefined) return lt(column, write(column, bound))
  // An integer column cannot hold 1.5 or 3000000000, but can be less.
  const isComparable = [column.dataType, typeof given].every((type) => type === 'number' || type === 'bigint')
  if (!isComparable || Number.isNaN(given)) return sql`false`
  return sql`${column} < ${String(given)}::numeric`
}

function oneOf(column: PgColumn, values: unknown[]): SQL | undefined {
  const { columnType, precision = 6 }: Column = column
  if (values.length === 0) return sql`false`
  if (UNCOMPARED.test(itemOf(column).columnType)) return byText(column, values)
  if (columnType === 'PgTimestamp' && precision > 3) return byMillisecond(column, values as Date[])
  if (values.length === 1) return eq(column, write(column, values[0]))
  if (columnType === 'PgArray' || columnType === 'PgCustomColumn')
    return inArray(
      column,
      [...new Set(values)].map((value) => write(column, value)),
    )
  // One array parameter, since a statement takes at most 65,535 separate ones.
  return sql`${column} = any(${writeList(column, values)})`
}

function byText(column: PgColumn, values: unknown[]): SQL | undefined {
  const type = column.getSQLType()
  const typed = (value: unknown) => sql`${sql.param(value, column)}::${sql.raw(type)}`
  const equal = inArray(
    sql`${column}::text`,
    values.map((value) => sql`${typed(value)}::text`),
  )
  if (!type.startsWith('json')) return equal

  // The order of keys, and spaces, make no difference.
  const binary = sql.raw(type.replace('json', 'jsonb'))
  const convertible = values.filter((value) => !new RegExp(NOT_JSONB).test(JSON.stringify(value)))
  const converted = sql`(case when ${column}::text !~* ${NOT_JSONB} then ${column}::${binary} end)`
  return or(
    equal,
    inArray(
      converted,
      convertible.map((value) => sql`${typed(value)}::${binary}`),
    ),
  )
}

/** A timestamp has microseconds that its Date lacks, so a Date stands for its whole millisecond. */
function byMillisecond(column: PgColumn, dates: Date[]): SQL {
  const sorted = dates.toSorted((a, b) => a.getTime() - b.getTime())
  const last = writeMoment(sorted.at(-1) as Date).replace('Z', '999Z')
  const until = sql.param(
    last,
    Object.assign(Object.create(column) as PgColumn, { mapToDriverValue: String }),
  )
  const span = sql`${column} between ${write(column, sorted[0])} and ${until}`
  if (dates.length === 1) return span
  return sql`(${span} and date_trunc('milliseconds', ${column}) = any(${writeList(column, dates)}))`
}
