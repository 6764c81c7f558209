import { type Column, type Columns, Unfit } from './columns/column.ts'
import { typeOf } from './columns/types.ts'
import { sought } from './columns/values.ts'
import { isSame, isUpperBound, type Row } from './rows.ts'

type Test = (stored: unknown) => boolean

/** A repository's filter as a test of one row. With the columns, it compares as PostgreSQL does. */
export function matcher(model: string, filter: Row, columns?: Columns): (row: Row) => boolean {
  const tests = Object.entries(filter).map(([field, condition]) => {
    if (columns && !Object.hasOwn(columns, field))
      throw new Error(`The ${model} has no field "${field}". It has: ${Object.keys(columns).join(', ')}.`)
    const column = columns?.[field]
    const test = isUpperBound(condition)
      ? below(condition.lessThan, column)
      : oneOf([condition].flat(), column)
    return (row: Row) => test(row[field] ?? null)
  })
  return (row) => tests.every((test) => test(row))
}

export const isLess = (a: unknown, b: unknown): boolean => (a as number) < (b as number)

function oneOf(choices: unknown[], column?: Column): Test {
  const values = choices.map((value) => wanted(value, column)).filter((value) => value != null)
  const compare = column && typeOf(column).compare
  const equals = (stored: unknown, value: unknown) =>
    compare
      ? compare(stored, value, column) === 0
      : isSame(stored, value) || (!column && isSameNumber(stored, value))
  return (stored) =>
    stored === null ? choices.includes(null) : values.some((value) => equals(stored, value))
}

/** A database reads the "7" of a URL as the number. */
const isSameNumber = (stored: unknown, value: unknown) =>
  ['number', 'bigint'].includes(typeof stored) &&
  typeof value !== 'object' &&
  String(stored) === String(value)

function below(given: unknown, column?: Column): Test {
  const bound = wanted(given, column)
  const compare = column && typeOf(column).compare
  return (stored) => {
    if (stored === null) return false
    if (bound != null) return compare ? compare(stored, bound, column) < 0 : isLess(stored, bound)
    // An integer column cannot hold 1.5 or 3000000000, but can be less.
    return (
      [stored, given].every((each) => ['number', 'bigint'].includes(typeof each)) && isLess(stored, given)
    )
  }
}

/** A filter's value is spelled as a stored one is, but not rounded or cut to the column's size. */
function wanted(value: unknown, column?: Column): unknown {
  if (!column) return value
  const accepted = sought(column, value)
  const { keep } = typeOf(column)
  const spelled = keep && accepted !== undefined ? keep(accepted, unbounded(column)) : accepted
  return spelled instanceof Unfit ? undefined : spelled
}

function unbounded(column: Column): Column {
  const { baseColumn } = column
  return baseColumn ? column : { ...column, precision: undefined, length: Infinity }
}
