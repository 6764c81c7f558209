import type { FieldType, Value } from './fields.ts'
import { fold } from './fold.ts'
import type { Mark, Marked, Ordering } from './source.ts'

type Term = Omit<Ordering, 'field'>
type Key = Value | bigint | null

/** Sorts rows in memory as a database does, and gives those from an offset, or after a mark. */
export function arrange<Row, Each extends Term>(
  rows: Row[],
  order: Each[],
  valueOf: (row: Row, term: Each) => Value | undefined,
  { after = [], offset = 0, limit = Infinity }: { after?: Mark; offset?: number; limit?: number },
): Marked<Row>[] {
  const start = order.map(({ type }, at) => readKey(after[at] ?? null, type))
  return rows
    .map((row) => ({ row, keys: order.map((term) => sortKey(valueOf(row, term), term)) }))
    .filter(({ keys }) => after.length === 0 || compareKeys(keys, start, order) > 0)
    .sort((a, b) => compareKeys(a.keys, b.keys, order))
    .slice(offset, offset + limit)
    .map(({ row, keys }) => ({ row, mark: keys.map(writeKey) }))
}

export function compare(a: Value | bigint, b: Value | bigint): number {
  if (typeof a === 'bigint' && typeof b === 'bigint') return Number(a - b)
  if (typeof a !== 'string' || typeof b !== 'string')
    return Number(a) === Number(b) ? 0 : Number(a) - Number(b)
  // By code point, as a database does. `<` compares UTF-16 units, which misplaces emoji.
  let index = 0
  while (index < a.length && a[index] === b[index]) index++
  return (a.codePointAt(index) ?? -1) - (b.codePointAt(index) ?? -1)
}

function sortKey(value: Value | undefined, { folded }: Term): Key {
  if (value === undefined) return null
  return folded ? fold(`${value}`) : value
}

function compareKeys(left: Key[], right: Key[], order: Term[]): number {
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

const writeKey = (key: Key) =>
  key === null ? null : String(key instanceof Date ? key.getTime() / 1000 : key)

function readKey(text: string | null, type: FieldType): Key {
  if (text === null) return null
  if (type === 'date') return Math.round(Number(text) * 1000)
  if (type === 'number') return /^-?\d{16,}$/.test(text) ? BigInt(text) : Number(text)
  return type === 'boolean' ? text === 'true' : text
}
