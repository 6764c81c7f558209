import { Column, is, sql, type SQL, type SQLWrapper } from 'drizzle-orm'
import { isText, type Value } from '../finder/fields.ts'
import { ACCENTS, LIGATURES, LOOKALIKES } from '../finder/fold.ts'
import type { FinderClause, Ordering, Test } from '../finder/source.ts'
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
  const key = folded ? foldedText(field) : isText(type) ? sql`${field}::text collate "C"` : field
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
  const text = sql`${field}::text`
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
  const subject = isText(test.type) ? sql`${field}::text` : field
  switch (test.operator) {
    case 'isNull':
      return sql`${field} is null`
    case 'oneOf': {
      const values = test.values.map((value) => toParameter(value, field))
      return values.length > 0 ? sql`${subject} in (${sql.join(values, sql`, `)})` : sql`false`
    }
    case 'matches':
      return sql`${foldedText(field)} = ${test.value}`
    case 'contains':
    case 'startsWith':
    case 'endsWith': {
      const before = test.operator === 'startsWith' ? '' : '%'
      const after = test.operator === 'endsWith' ? '' : '%'
      return sql`${foldedText(field)} like ${before + test.value.replace(/[\\%_]/g, '\\$&') + after}`
    }
    default: {
      const left = isText(test.type) ? sql`${subject} collate "C"` : subject
      return sql`${left} ${sql.raw(SIGNS[test.operator])} ${toParameter(test.value, field)}`
    }
  }
}

function toParameter(value: Value, field: SQLWrapper): SQL {
  // Without a cast, 1.5 or 3000000000 against an integer column is an error instead of a comparison.
  if (typeof value === 'number') {
    return Number.isSafeInteger(value) ? sql`${value}::bigint` : sql`${String(value)}::numeric`
  }
  if (typeof value !== 'object') return sql`${value}`
  const hasZone = !is(field, Column) || field.getSQLType().endsWith('with time zone')
  return sql`${value.toISOString()}::text::${sql.raw(hasZone ? 'timestamptz' : 'timestamp')}`
}

/** Only for this package's own constants. An index cannot match an expression that has parameters. */
const constant = (text: string) => sql.raw(`'${text.replaceAll("'", "''")}'`)
