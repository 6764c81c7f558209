import { Column, is, sql, type SQL, type SQLWrapper } from 'drizzle-orm'
import { isText, type Value } from '../finder/fields.ts'
import { ACCENTS, LIGATURES, LOOKALIKES, SPACES } from '../finder/fold.ts'
import type { Comparison, FinderClause, Ordering, Search, Test } from '../finder/source.ts'
import { writeMoment } from '../storage/columns/moments.ts'
import type { Field } from './finder-fields.ts'

type LookUp = (name: string) => Field

export function toCondition(clause: FinderClause, lookUp: LookUp): SQL {
  const join = (clauses: FinderClause[], word: SQL, none: SQL) => {
    const conditions = clauses.map((each) => toCondition(each, lookUp))
    return conditions.length > 0 ? sql`(${sql.join(conditions, word)})` : none
  }
  if ('all' in clause) return join(clause.all, sql` and `, sql`true`)
  if ('any' in clause) return join(clause.any, sql` or `, sql`false`)
  // A plain `not` would also drop the rows whose value is null.
  if ('not' in clause) return sql`(${toCondition(clause.not, lookUp)}) is not true`

  const field = lookUp(clause.field)
  if (clause.type !== 'string[]') return toTest(field.subject, clause)
  const { subject, some } = field.some ? { ...field, some: field.some } : itemsOf(field.subject)
  return clause.operator === 'isNull'
    ? sql`not ${some(sql`${subject} is not null`)}`
    : some(toTest(subject, clause))
}

const itemsOf = (array: SQLWrapper) => ({
  subject: sql`cw_item`,
  some: (test: SQL) => sql`exists (select from unnest(${array}) as cw_item where ${test})`,
})

export function toOrderBy({ field: name, type, descending, folded }: Ordering, lookUp: LookUp): SQL {
  const { subject: field, join } = lookUp(name)
  const key = folded ? foldedText(field) : isText(type) ? sql`${textOf(field)} collate "C"` : field
  // Where there are no nulls, leaving this out lets one index serve both directions.
  const nulls = is(field, Column) && field.notNull && !join?.isOptional ? sql`` : sql` nulls last`
  return descending ? sql`${key} desc${nulls}` : sql`${key}`
}

/**
 * A column without case or accents, as finders search and sort it. Index this to sort a large table quickly.
 *
 * @example
 * index('albums_by_title').on(foldedText(table.title), table.id)
 */
export function foldedText(field: SQLWrapper): SQL {
  const text = textOf(field)
  const plain = sql`lower(regexp_replace(normalize(${text}, nfkd), ${constant(ACCENTS)}, '', 'g'))`
  const folded = Object.entries(LIGATURES).reduce(
    (inner, [from, to]) => sql`replace(${inner}, ${constant(from)}, ${constant(to)})`,
    sql`translate(${plain}, ${constant(LOOKALIKES.from)}, ${constant(LOOKALIKES.to)})`,
  )
  // Most text is ASCII, which needs only `lower`, and that is several times faster without a locale.
  const isAscii = sql`octet_length(${text}) = length(${text})`
  return sql`((case when ${isAscii} then lower(${text} collate "C") else ${folded} end) collate "C")`
}

const SIGNS = { greaterThan: '>', atLeast: '>=', lessThan: '<', atMost: '<=' }

function toTest(field: SQLWrapper, test: Test): SQL {
  // As text, a uuid or an enum can be compared with anything that a visitor types.
  const subject = isText(test.type) ? textOf(field) : field
  switch (test.operator) {
    case 'isNull':
      return sql`${field} is null`
    case 'oneOf': {
      if (test.values.length === 0) return sql`false`
      const values = test.values.map((value) => toParameter(value, field))
      const rounded = test.type === 'date' ? sql`date_trunc('milliseconds', ${field})` : subject
      const listed = sql`${rounded} in (${sql.join(values, sql`, `)})`
      return test.type === 'date' ? sql`(${between(field, test.values)} and ${listed})` : listed
    }
    case 'matches':
    case 'contains':
    case 'startsWith':
    case 'endsWith':
      return toSearch(foldedText(field), test.operator, test.value)
    default:
      return toComparison(isText(test.type) ? sql`${subject} collate "C"` : field, test.operator, test.value)
  }
}

/** A cast would add "/32" to an address. */
const textOf = (field: SQLWrapper) =>
  is(field, Column) && field.columnType === 'PgInet' ? sql`abbrev(${field})` : sql`${field}::text`

function toSearch(folded: SQL, operator: Search, text: string): SQL {
  const before = operator === 'contains' || operator === 'endsWith' ? '%' : ''
  const after = operator === 'contains' || operator === 'startsWith' ? '%' : ''
  const pattern = before + text.replace(/[\\%_]/g, '\\$&') + after
  if (!text.includes(' ')) return sql`${folded} like ${pattern}`
  // The loose test comes first, since it is cheaper and can use an index on `foldedText`.
  const spaced = sql`regexp_replace(${folded}, ${constant(SPACES)}, ' ', 'g')`
  return sql`(${folded} like ${pattern.replaceAll(' ', '%')} and ${spaced} like ${pattern})`
}

function toComparison(field: SQLWrapper, operator: Comparison, value: Value): SQL {
  // A timestamp has microseconds that its Date lacks, so a Date stands for its whole millisecond.
  if (
    value instanceof Date &&
    !writeMoment(value).endsWith('infinity') &&
    (operator === 'greaterThan' || operator === 'atMost')
  )
    return toComparison(field, operator === 'atMost' ? 'lessThan' : 'atLeast', new Date(value.getTime() + 1))
  return sql`${field} ${sql.raw(SIGNS[operator])} ${toParameter(value, field)}`
}

/** The span of these dates, which an index can serve. */
function between(field: SQLWrapper, dates: Value[]): SQL {
  const sorted = dates.toSorted((a, b) => Number(a) - Number(b))
  const [first, last] = [sorted[0], sorted.at(-1)] as [Value, Value]
  return sql`${toComparison(field, 'atLeast', first)} and ${toComparison(field, 'atMost', last)}`
}

function toParameter(value: Value, field: SQLWrapper): SQL {
  const type = is(field, Column) ? field.getSQLType() : undefined
  if (typeof value === 'number') {
    // Widened, the real 4.1 is 4.0999999, so the value is narrowed in its place.
    if (type === 'real') {
      const narrowed = Math.fround(value) || value
      return sql`${String(narrowed)}::text::double precision`
    }
    // Without a cast, 1.5 or 3000000000 against an integer column is an error instead of a comparison.
    return Number.isSafeInteger(value) ? sql`${value}::bigint` : sql`${String(value)}::numeric`
  }
  if (typeof value !== 'object') return sql`${value}`
  const hasZone = type?.endsWith('with time zone') ?? true
  return sql`${writeMoment(value)}::text::${sql.raw(hasZone ? 'timestamptz' : 'timestamp')}`
}

/** Only for this package's own constants. An index cannot match an expression that has parameters. */
const constant = (text: string) => sql.raw(`'${text.replaceAll("'", "''")}'`)
