import type { Column } from '../columns/column.ts'

/** A column, and how its ORM writes SQL about it. */
export interface SpareColumn {
  column: Column
  /** Such as "integer" or "timestamp with time zone". */
  type: string
  sql(strings: TemplateStringsArray, ...values: unknown[]): unknown
  /** The column and its table, as `sql` takes them. */
  own: { name: unknown; table: unknown }
  /** What the column points at, if it is a foreign key. */
  target?: { name: unknown; table: unknown }
}

/**
 * Values that a row might hold for a moment, to free its own for another row. They are guesses, the likeliest first:
 * whoever uses them tries each until the column's constraints take one.
 */
export function spareValues(spare: SpareColumn, current: unknown): unknown[] {
  // Null is last, since `on update cascade` could not follow a key back from there.
  const guesses = [...guessesFor(spare, current), ...(spare.column.notNull ? [] : [null])]
  return guesses.filter((guess) => guess !== current)
}

function guessesFor(spare: SpareColumn, current: unknown): unknown[] {
  const { column, type, sql, own } = spare
  const { length = 24, enumValues } = column
  const highest = sql`(select max(${own.name}) from ${own.table})`
  const lowest = sql`(select min(${own.name}) from ${own.table})`
  const near = Array.from({ length: 20 }, (_, step) => (step % 2 ? -1 : 1) * (1 + Math.floor(step / 2)))

  if (current === null || column.baseColumn) return []
  if (enumValues) return [...enumValues]
  if (type === 'boolean') return [!current]
  if (type === 'uuid') return [crypto.randomUUID(), ...keysOf(spare)]
  if (/^time|^interval/.test(type))
    return [
      sql`${highest} + interval '1 day 1 second'`,
      ...near.map((step) => sql`${own.name} + ${step} * interval '1 second'`),
    ]
  if (/^(\w*int(eger)?$|\w*serial|numeric|real|double|date)/.test(type) || type === 'inet')
    return [
      sql`${highest} + 1`,
      sql`${lowest} - 1`,
      ...keysOf(spare),
      ...near.map((step) => sql`${own.name} + ${step}::int`),
    ]
  if (typeof current !== 'string') return []
  return [
    // The column may be shorter than it is declared, and a short text may be one that another row wants.
    ...[24, 8, 4].map((size) => shuffled('x'.repeat(Math.min(length, size)))),
    shuffled(current),
    shuffled(current, 3),
    shuffled(current, 3),
    ...keysOf(spare),
  ]
}

/** Keeps the pattern that a CHECK may ask for: other letters in place of letters, and digits in place of digits. */
function shuffled(text: string, count = Infinity): string {
  const pick = (first: string, range: number) =>
    String.fromCharCode(first.charCodeAt(0) + Math.floor(Math.random() * range))
  return text.replace(/[a-z\d]/gi, (old) =>
    count-- <= 0 ? old : /\d/.test(old) ? pick('0', 10) : pick(/[a-z]/.test(old) ? 'a' : 'A', 26),
  )
}

/** A foreign key must point somewhere, if only for a moment. */
function keysOf({ sql, own, target }: SpareColumn): unknown[] {
  if (!target) return []
  const { name, table } = target
  return Array(10).fill(
    sql`(select ${name} from ${table} where ${name} <> ${own.name} order by random() limit 1)`,
  )
}
