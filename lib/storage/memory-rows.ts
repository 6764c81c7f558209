import { type ChildList, isUpperBound, isSame, pairRows, type Row } from './rows.ts'

export interface MemoryList extends ChildList {
  /** The values of fields that a new row leaves out. */
  defaults?: object
  children?: MemoryLists
}

export type MemoryLists = Record<string, MemoryList>

/** A repository's filter, applied to one row. */
export function matches(row: Row, filter: Row): boolean {
  return Object.entries(filter).every(([field, condition]) => {
    if (isUpperBound(condition)) return row[field] != null && isLess(row[field], condition.lessThan)
    return [condition].flat().some((value) => value !== undefined && equals(row[field] ?? null, value))
  })
}

/** A database reads the "7" of a URL as the number. */
const equals = (stored: unknown, wanted: unknown) =>
  isSame(stored, wanted) || (typeof stored === 'number' && String(stored) === wanted)

/** A stored row with new values. Each list of child rows is matched with the stored one, at any depth. */
export function merge(stored: Row, values: Row, lists: MemoryLists, nextId: () => number): Row {
  const row = { ...stored, ...values }
  for (const [field, list] of Object.entries(lists)) {
    const before = (stored[field] ?? []) as Row[]
    const { pairs } = pairRows(field, list, row.id, before, (row[field] ?? []) as Row[])
    row[field] = pairs.map((pair) =>
      merge(pair.stored ?? { ...list.defaults, id: nextId() }, pair.values, list.children ?? {}, nextId),
    )
  }
  return row
}

/** The child rows of these rows, at any depth. */
export function descendants(rows: readonly Row[], lists: MemoryLists): Row[] {
  return Object.entries(lists).flatMap(([field, { children = {} }]) => {
    const own = rows.flatMap((row) => (row[field] ?? []) as Row[])
    return [...own, ...descendants(own, children)]
  })
}

export function isLess(a: unknown, b: unknown): boolean {
  return (a as number) < (b as number)
}

export function highestId(rows: Row[]): number {
  return rows.reduce<number>((highest, row) => Math.max(highest, Number(row.id) || 0), 0)
}
