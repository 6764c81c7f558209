import type { Value } from './fields.ts'
import { fold, searchable } from './fold.ts'
import type { FinderClause, Ordering, FinderSource, Test } from './source.ts'

type Stored = Record<string, Value | null | undefined>

/** Runs queries in memory, by the rules that every other source follows. */
export function arraySource<Row>(rows: readonly Row[]): FinderSource<Row> {
  const matching = (where: FinderClause) => rows.filter((row) => passes(row as Stored, where))
  return {
    count: async (where) => matching(where).length,
    read: async ({ where, order, offset, limit }) =>
      matching(where)
        .map((row) => ({ row, keys: order.map((ordering) => sortKey(row as Stored, ordering)) }))
        .sort((a, b) => compareKeys(a.keys, b.keys, order))
        .slice(offset, offset + limit)
        .map(({ row }) => row),
  }
}

function passes(row: Stored, clause: FinderClause): boolean {
  if ('all' in clause) return clause.all.every((each) => passes(row, each))
  if ('any' in clause) return clause.any.some((each) => passes(row, each))
  if ('not' in clause) return !passes(row, clause.not)
  const values = [row[clause.field]].flat().filter((value) => value !== null && value !== undefined)
  return clause.operator === 'isNull' ? values.length === 0 : values.some((value) => holds(value, clause))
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

function sortKey(row: Stored, { field, folded }: Ordering): Value | null {
  const value = row[field] ?? null
  return folded && value !== null ? fold(`${value}`) : value
}

function compareKeys(left: (Value | null)[], right: (Value | null)[], order: Ordering[]): number {
  for (const [index, { descending }] of order.entries()) {
    const [a = null, b = null] = [left[index], right[index]]
    const difference =
      a === null || b === null
        ? Number(a === null) - Number(b === null)
        : compare(a, b) * (descending ? -1 : 1)
    if (difference !== 0) return difference
  }
  return 0
}

function compare(a: Value, b: Value): number {
  if (typeof a !== 'string' || typeof b !== 'string') return Number(a) - Number(b)
  // By code point, as a database does. `<` compares UTF-16 units, which misplaces emoji.
  let index = 0
  while (index < a.length && a[index] === b[index]) index++
  return (a.codePointAt(index) ?? -1) - (b.codePointAt(index) ?? -1)
}
