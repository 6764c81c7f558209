import { type ColumnType, INVALID, Unfit } from './column.ts'
import { real } from './numbers.ts'
import { acceptText } from './texts.ts'

type Check = (numbers: number[]) => boolean

/** A point or a line: its numbers as a tuple, or under these keys. */
export function figure(keys: string[], isTuple: boolean, check: Check = () => true): ColumnType {
  return {
    accept(value) {
      if (Array.isArray(value) !== isTuple) return INVALID
      const numbers = isTuple ? (value as unknown[]) : keys.map((key) => Object(value)[key] as unknown)
      if (numbers.length !== keys.length || !areFinite(numbers) || !check(numbers)) return INVALID
      return isTuple ? numbers : Object.fromEntries(keys.map((key, at) => [key, numbers[at]]))
    },
  }
}

/** In ax + by + c = 0. PostgreSQL takes less than a millionth for zero. */
export const isLine: Check = (numbers) => numbers.slice(0, 2).some((number) => Math.abs(number) > 1e-6)

export const vector = (largest: number): ColumnType<number[]> => ({
  accept(value, { dimensions }) {
    if (!Array.isArray(value) || value.length !== dimensions || !areFinite(value)) return INVALID
    return value.every((number) => Math.abs(number) <= largest) ? value : INVALID
  },
  keep: (value, column) => value.map((number) => real.keep?.(number, column)),
})

export const sparseVector: ColumnType<string> = {
  accept: acceptText,
  hasSpellings: true,
  keep: (text, { dimensions }) =>
    /^\{[\d:,.e+-]*\}\/(\d+)$/.exec(text)?.[1] === String(dimensions) ? text : INVALID,
}

const areFinite = (numbers: unknown[]): numbers is number[] => Array.from(numbers).every(Number.isFinite)

/** Applies a column's rule to each item of an array. One unfit item makes the array unfit. */
export function eachItem(value: unknown, apply: (item: unknown) => unknown): unknown {
  if (!Array.isArray(value)) return new Unfit('must be a list')
  const items = Array.from(value, (item: unknown) => (item == null ? null : apply(item)))
  return items.find((item) => item instanceof Unfit) ?? items
}

/** PostgreSQL's arrays of arrays have rows of one length, and none that is empty or null. */
export function isRectangular(rows: unknown[], depth: number): boolean {
  if (depth < 2 || rows.length === 0) return true
  const width = (rows[0] as unknown[] | null)?.length
  if (!width || rows.some((row) => (row as unknown[] | null)?.length !== width)) return false
  return isRectangular(rows.flat(), depth - 1)
}
