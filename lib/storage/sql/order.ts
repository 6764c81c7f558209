import { isText } from '../../finder/fields.ts'
import type { Ordering } from '../../finder/source.ts'
import { type Sql, sql, type Subject } from './sql.ts'
import { foldedSql, textOf } from './tests.ts'

/** One term of an order. */
export interface Term extends Omit<Ordering, 'field'> {
  subject: Subject
}

export function toOrderBy(term: Term): Sql {
  // Where there are no nulls, leaving this out lets one index serve both directions.
  const nulls = term.subject.notNull ? sql`` : sql` nulls last`
  return term.descending ? sql`${sortKey(term)} desc${nulls}` : sortKey(term)
}

/** What a term sorts by. A uuid is in the order of its text already, and its index is on the column itself. */
export function sortKey({ subject, type, folded }: Term): Sql {
  if (!isText(type) || subject.type === 'uuid') return subject.sql
  return folded ? foldedSql(subject) : sql`(${textOf(subject)} collate "C")`
}
