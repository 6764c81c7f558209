import { arrange, compare } from './arrange.ts'
import type { Value } from './fields.ts'
import { searchable } from './fold.ts'
import type { CursorQuery, FinderClause, FinderQuery, FinderSource, Test } from './source.ts'

/** Runs queries in memory, by the rules that every other source follows. */
export function arraySource<Row>(rows: readonly Row[]): FinderSource<Row> {
  const matching = (where: FinderClause) => rows.filter((row) => passes(row, where))
  const read = async (query: FinderQuery | CursorQuery) =>
    arrange(matching(query.where), query.order, (row, { field }) => valuesAt(row, field)[0], query)
  return {
    count: async (where) => matching(where).length,
    read: async (query) => (await read(query)).map(({ row }) => row),
    readAfter: read,
  }
}

/** Whether a field passes, given all its values that are not null. */
export const meets = (values: Value[], test: Test): boolean =>
  test.operator === 'isNull' ? values.length === 0 : values.some((value) => holds(value, test))

function passes(row: unknown, clause: FinderClause): boolean {
  if ('all' in clause) return clause.all.every((each) => passes(row, each))
  if ('any' in clause) return clause.any.some((each) => passes(row, each))
  if ('not' in clause) return !passes(row, clause.not)
  return meets(valuesAt(row, clause.field), clause)
}

/** A path such as "tags.name" leads into the objects and lists of a row. */
function valuesAt(row: unknown, field: string): Value[] {
  const steps = field in Object(row) ? [field] : field.split('.')
  return steps.reduce<unknown[]>(
    (holders, step) => holders.flatMap((holder) => Object(holder)[step]).filter((value) => value != null),
    [row],
  ) as Value[]
}

function holds(value: Value, test: Exclude<Test, { operator: 'isNull' }>): boolean {
  switch (test.operator) {
    case 'oneOf':
      return test.values.some((choice) => compare(value, choice) === 0)
    case 'greaterThan':
      return compare(value, test.value) > 0
    case 'atLeast':
      return compare(value, test.value) >= 0
    case 'lessThan':
      return compare(value, test.value) < 0
    case 'atMost':
      return compare(value, test.value) <= 0
    case 'matches':
      return searchable(`${value}`) === test.value
    case 'contains':
      return searchable(`${value}`).includes(test.value)
    case 'startsWith':
      return searchable(`${value}`).startsWith(test.value)
    case 'endsWith':
      return searchable(`${value}`).endsWith(test.value)
  }
}
