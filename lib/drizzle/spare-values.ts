import { sql } from 'drizzle-orm'
import { getTableConfig, type PgColumn } from 'drizzle-orm/pg-core'
import type { Column } from '../storage/columns/column.ts'

/**
 * Values that a row might hold for a moment, to free its own for another row. They are guesses, the likeliest first:
 * whoever uses them tries each until the column's constraints take one.
 */
export function spareValues(column: PgColumn, current: unknown): unknown[] {
  // Null is last, since `on update cascade` could not follow a key back from there.
  const guesses = [...guessesFor(column, current), ...(column.notNull ? [] : [null])]
  return guesses.filter((guess) => guess !== current)
}

function guessesFor(column: PgColumn, current: unknown): unknown[] {
  const { length = 24, enumValues }: Column = column
  const type = column.getSQLType()
  const highest = sql`(select max(${column}) from ${column.table})`
  const lowest = sql`(select min(${column}) from ${column.table})`
  const near = Array.from({ length: 20 }, (_, step) => (step % 2 ? -1 : 1) * (1 + Math.floor(step / 2)))

  if (current === null || column.columnType === 'PgArray') return []
  if (enumValues) return [...enumValues]
  if (type === 'boolean') return [!current]
  if (type === 'uuid') return [crypto.randomUUID(), ...keysOf(column)]
  if (/^time|^interval/.test(type))
    return [
      sql`${highest} + interval '1 day 1 second'`,
      ...near.map((step) => sql`${column} + ${step} * interval '1 second'`),
    ]
  if (/^(\w*int(eger)?$|\w*serial|numeric|real|double|date)/.test(type) || type === 'inet')
    return [
      sql`${highest} + 1`,
      sql`${lowest} - 1`,
      ...keysOf(column),
      ...near.map((step) => sql`${column} + ${step}::int`),
    ]
  if (typeof current !== 'string') return []
  return [
    shuffled('x'.repeat(Math.min(length, 24))),
    shuffled(current),
    shuffled(current, 3),
    shuffled(current, 3),
    ...keysOf(column),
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
function keysOf(column: PgColumn): unknown[] {
  const references = getTableConfig(column.table).foreignKeys.map((key) => key.reference())
  const target = references.find(({ columns }) => columns[0]?.name === column.name)?.foreignColumns[0]
  if (!target) return []
  const other = sql`(select ${target} from ${target.table} where ${target} <> ${column} order by random() limit 1)`
  return Array(10).fill(other)
}
