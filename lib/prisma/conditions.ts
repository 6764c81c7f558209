import { Unfit } from '../storage/columns/column.ts'
import { kept, sought } from '../storage/columns/values.ts'
import { isUpperBound } from '../storage/rows.ts'
import { any, join, raw, type Sql, sql } from '../storage/sql/sql.ts'
import { listText, parameter, toText } from './codec.ts'
import type { PrismaColumn } from './columns.ts'

/** The types that have no `=` of their own, or one that does not take our text. A Json field may be a `json`. */
const COMPARED_AS: Partial<Record<string, string>> = {
  jsonb: 'jsonb',
  xml: 'text',
  money: 'numeric',
  timetz: 'time',
  oid: 'bigint',
}

/** One field of a repository's filter as SQL. A value that its column cannot hold, such as the id "abc", matches nothing. */
export function condition(column: PrismaColumn, name: Sql, wanted: unknown): Sql {
  const type = COMPARED_AS[column.type]
  const cast = type ? sql`${name}::${raw(column.baseColumn ? `${type}[]` : type)}` : name
  // Prisma reads a list that was never set as an empty one.
  const subject = column.baseColumn ? sql`coalesce(${cast}, '{}')` : cast
  if (isUpperBound(wanted)) return below(column, subject, wanted.lessThan)

  const listed: unknown[] = Array.isArray(wanted) ? wanted : [wanted]
  const values = listed.map((value) => readable(column, value)).filter((value) => value !== undefined)
  return any([
    ...(values.length > 0 ? [oneOf(column, subject, values)] : []),
    ...(listed.includes(null) ? [sql`${subject} is null`] : []),
  ])
}

function readable(column: PrismaColumn, given: unknown): unknown {
  const value = sought(column, given)
  return column.type === 'inet' && value !== undefined && kept(column, value) instanceof Unfit
    ? undefined
    : value
}

function below(column: PrismaColumn, subject: Sql, given: unknown): Sql {
  const bound = readable(column, given)
  if (bound !== undefined) return sql`${subject} < ${parameter(column, bound)}`
  // An integer column cannot hold 1.5 or 3000000000, but can be less.
  const isNumeric = /^(Int|BigInt|Float)$/.test(column.kind) && !column.baseColumn
  const isComparable = isNumeric && ['number', 'bigint'].includes(typeof given) && !Number.isNaN(given)
  return isComparable ? sql`${subject} < ${String(given)}::numeric` : sql`false`
}

function oneOf(column: PrismaColumn, subject: Sql, values: unknown[]): Sql {
  const { columnType, precision = 6 } = column
  if (columnType === 'PgTimestamp' && precision > 3) return byMillisecond(column, subject, values as Date[])
  if (column.baseColumn || values.length === 1) {
    const choices = values.map((value) => parameter(column, value))
    return sql`${subject} in (${join(choices, ', ')})`
  }
  // One array parameter, since a statement takes at most 65,535 separate ones.
  return sql`${subject} = any(${listText(column, values)})`
}

/** A timestamp has microseconds that its Date lacks, so a Date stands for its whole millisecond. */
function byMillisecond(column: PrismaColumn, subject: Sql, dates: Date[]): Sql {
  const sorted = dates.toSorted((a, b) => a.getTime() - b.getTime())
  const last = toText(column, sorted.at(-1)).replace(/\.\d{3}/, '$&999')
  return sql`(${subject} between ${parameter(column, sorted[0])} and ${last}
    and date_trunc('milliseconds', ${subject}) = any(${listText(column, dates)}))`
}
