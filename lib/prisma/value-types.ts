// The build that the generated client uses, so that a Decimal is of the same class as its own.
import { Decimal } from '#prisma-values'
import { type ColumnType, INVALID, OUT_OF_RANGE, Unfit } from '../storage/columns/column.ts'
import { timestamp } from '../storage/columns/moments.ts'
import { numeric } from '../storage/columns/numbers.ts'
import { eachItem } from '../storage/columns/shapes.ts'
import { typeOf } from '../storage/columns/types.ts'
import { isDecimal } from '../support/is-decimal.ts'

// How Prisma's values differ from what a column can hold. What Prisma would change on the way is refused.

type Rules = ColumnType<unknown>

const DAY_MS = 86_400_000
const digits = numeric(String)

export const decimal: Rules = {
  accept(value, column) {
    const text = digits.accept(isDecimal(value) ? String(value) : value, column)
    return text instanceof Unfit ? text : new Decimal(text as string)
  },
  keep(value, column) {
    const text = Decimal.isDecimal(value) && value.isFinite() ? digits.keep?.(value, column) : OUT_OF_RANGE
    return text instanceof Unfit ? text : new Decimal(text as string)
  },
  compare: digits.compare,
}

/** Prisma sends its queries as JSON, which has no NaN, no infinity and no negative zero. */
export const finite = (rules: ColumnType<number>): ColumnType<number> => ({
  ...rules,
  keep: (value, column) =>
    Number.isFinite(value) ? (rules.keep?.(value + 0, column) ?? value + 0) : OUT_OF_RANGE,
})

/** Prisma writes a year with four digits. */
export const modern = (rules: ColumnType<Date>): ColumnType<Date> => ({
  ...rules,
  keep(value, column) {
    const kept = rules.keep?.(value, column) as Date
    return kept.getUTCFullYear() >= 1 && kept.getUTCFullYear() <= 9999 ? kept : OUT_OF_RANGE
  },
})

/** Prisma gives a time as a Date on the first day of 1970. */
export const clock: ColumnType<Date> = {
  accept(value, column) {
    const isTime = typeof value === 'string' && /^\d\d:\d\d(:\d\d(\.\d+)?)?$/.test(value)
    const date = timestamp.accept(isTime ? `1970-01-01T${value}Z` : value, column)
    return date instanceof Unfit ? INVALID : timeOf(date as Date)
  },
  keep: (value, column) => timeOf(timestamp.keep?.(value, column) as Date),
}

const timeOf = (date: Date) => new Date(((date.getTime() % DAY_MS) + DAY_MS) % DAY_MS)

export const varyingBits: Rules = {
  accept: (value) => (typeof value === 'string' && /^[01]*$/.test(value) ? value : INVALID),
}

export const bytes: Rules = {
  accept: (value) => (value instanceof Uint8Array ? new Uint8Array(value) : INVALID),
}

/** Prisma's lists hold no null. */
export const list: Rules = {
  accept(value, { baseColumn }) {
    if (!baseColumn) return INVALID
    const items = eachItem(value, (item) => typeOf(baseColumn).accept(item, baseColumn))
    return Array.isArray(items) && items.includes(null) ? INVALID : items
  },
  keep: (value, { baseColumn }) =>
    eachItem(value, (item) => (baseColumn && typeOf(baseColumn).keep?.(item, baseColumn)) ?? item),
}
