import { isText, type Value } from '../../finder/fields.ts'
import { ACCENTS, LIGATURES, LOOKALIKES, SPACES } from '../../finder/fold.ts'
import type { Comparison, Search, Test } from '../../finder/source.ts'
import { writeMoment } from '../columns/moments.ts'
import { join, raw, type Sql, sql, type Subject } from './sql.ts'

/** A finder's test of a column. For a list that is kept as rows, `some` says whether one of them passes. */
export function toCondition(field: Subject, test: Test, some?: (test: Sql) => Sql): Sql {
  if (test.type !== 'string[]') return toTest(field, test)
  const item = some ? field : { sql: sql`cw_item` }
  some ??= (passes) => sql`exists (select from unnest(${field.sql}) as cw_item where ${passes})`
  return test.operator === 'isNull'
    ? sql`not ${some(sql`${item.sql} is not null`)}`
    : some(toTest(item, test))
}

/** Text without case or accents. Indexes are made on this, so its text must never change. */
export function foldedSql(field: Subject): Sql {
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

function toTest(field: Subject, test: Test): Sql {
  // As text, a uuid or an enum can be compared with anything that a visitor types.
  const subject = isText(test.type) ? textOf(field) : field.sql
  switch (test.operator) {
    case 'isNull':
      return sql`${field.sql} is null`
    case 'oneOf': {
      if (test.values.length === 0) return sql`false`
      const values = test.values.map((value) => toParameter(value, field))
      const rounded = test.type === 'date' ? sql`date_trunc('milliseconds', ${field.sql})` : subject
      const listed = sql`${rounded} in (${join(values, ', ')})`
      return test.type === 'date' ? sql`(${between(field, test.values)} and ${listed})` : listed
    }
    case 'matches':
    case 'contains':
    case 'startsWith':
    case 'endsWith':
      return toSearch(foldedSql(field), test.operator, test.value)
    default:
      return toComparison(
        isText(test.type) ? { sql: sql`${subject} collate "C"` } : field,
        test.operator,
        test.value,
      )
  }
}

/** A cast would add "/32" to an address. */
export const textOf = (field: Subject) =>
  field.type === 'inet' ? sql`abbrev(${field.sql})` : sql`${field.sql}::text`

function toSearch(folded: Sql, operator: Search, text: string): Sql {
  const before = operator === 'contains' || operator === 'endsWith' ? '%' : ''
  const after = operator === 'contains' || operator === 'startsWith' ? '%' : ''
  const pattern = before + text.replace(/[\\%_]/g, '\\$&') + after
  if (!text.includes(' ')) return sql`${folded} like ${pattern}`
  // The loose test comes first, since it is cheaper and can use an index on the folded text.
  const spaced = sql`regexp_replace(${folded}, ${constant(SPACES)}, ' ', 'g')`
  return sql`(${folded} like ${pattern.replaceAll(' ', '%')} and ${spaced} like ${pattern})`
}

function toComparison(field: Subject, operator: Comparison, value: Value): Sql {
  // A timestamp has microseconds that its Date lacks, so a Date stands for its whole millisecond.
  if (
    value instanceof Date &&
    !writeMoment(value).endsWith('infinity') &&
    (operator === 'greaterThan' || operator === 'atMost')
  )
    return toComparison(field, operator === 'atMost' ? 'lessThan' : 'atLeast', new Date(value.getTime() + 1))
  return sql`${field.sql} ${raw(SIGNS[operator])} ${toParameter(value, field)}`
}

/** The span of these dates, which an index can serve. */
function between(field: Subject, dates: Value[]): Sql {
  const sorted = dates.toSorted((a, b) => Number(a) - Number(b))
  const [first, last] = [sorted[0], sorted.at(-1)] as [Value, Value]
  return sql`${toComparison(field, 'atLeast', first)} and ${toComparison(field, 'atMost', last)}`
}

export function toParameter(value: Value, field: Subject): Sql {
  const { type } = field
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
  return toMoment(writeMoment(value), field)
}

export function toMoment(text: string, { type }: Subject): Sql {
  const hasZone = type?.endsWith('with time zone') ?? true
  return sql`${text}::text::${raw(hasZone ? 'timestamptz' : 'timestamp')}`
}

/** Only for this package's own constants. An index cannot match an expression that has parameters. */
const constant = (text: string) => raw(`'${text.replaceAll("'", "''")}'`)
