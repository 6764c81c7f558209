import { Column, is, type SQL, sql, type SQLWrapper } from 'drizzle-orm'
import { Sql, type Subject } from '../storage/sql/sql.ts'
import { foldedSql } from '../storage/sql/tests.ts'

/**
 * A column without case or accents, as finders search and sort it. Index this to sort a large table quickly.
 *
 * @example
 * index('albums_by_title').on(foldedText(table.title), table.id)
 */
export function foldedText(field: SQLWrapper): SQL {
  // In an index, Drizzle's column does not know its SQL type.
  const type = is(field, Column) && field.columnType === 'PgInet' ? 'inet' : undefined
  return toDrizzle(foldedSql({ sql: fromDrizzle(field), type }))
}

export const toDrizzle = ({ strings, values }: Sql): SQL =>
  // Joined, since a long list of values would not fit in the arguments of one call.
  sql.join(
    strings.flatMap((text, at) => (at < values.length ? [sql.raw(text), sql`${values[at]}`] : sql.raw(text))),
  )

export const fromDrizzle = (part: SQLWrapper): Sql => new Sql(['', ''], [part])

export function subjectOf(field: SQLWrapper): Subject {
  const known = is(field, Column) && { type: field.getSQLType(), notNull: field.notNull }
  return { sql: fromDrizzle(field), ...known }
}
