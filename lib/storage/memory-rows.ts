import { isUpperBound, isSame, type Row } from './rows.ts'

/** A repository's filter, applied to one row. */
export function matches(row: Row, filter: Row): boolean {
  return Object.entries(filter).every(([field, condition]) => {
    if (isUpperBound(condition)) return row[field] != null && isLess(row[field], condition.lessThan)
    return [condition].flat().some((value) => value !== undefined && isSame(row[field], value))
  })
}

export function isLess(a: unknown, b: unknown): boolean {
  return (a as number) < (b as number)
}

export function highestId(rows: unknown[]): number {
  return rows.reduce<number>(
    (highest, row) => Math.max(highest, Number((row as Row | undefined)?.id) || 0),
    0,
  )
}
