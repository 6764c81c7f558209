/** What is read of a Drizzle column. Drizzle is not imported, since the repository in memory must work without it. */
export interface Column {
  columnType: string
  notNull: boolean
  hasDefault: boolean
  default?: unknown
  defaultFn?: () => unknown
  onUpdateFn?: () => unknown
  isUnique: boolean
  generated?: unknown
  enumValues?: readonly string[]
  length?: number
  precision?: number
  scale?: number
  dimensions?: number
  withTimezone?: boolean
  /** Of an array: the column that its items are. */
  baseColumn?: Column
  /** For an ORM that gives this type in a form of its own, as Prisma does with its Decimal. */
  rules?: ColumnType
}

export type Columns = Record<string, Column>

/** How one type of column treats a value other than null. Any answer may be an `Unfit`. */
export interface ColumnType<Value = never> {
  /** The value as the field's own type, such as 7 for "7". */
  accept(value: unknown, column: Column): unknown
  /** What the column gives back for an accepted value: rounded, padded, and in PostgreSQL's spelling. */
  keep?(value: Value, column: Column): unknown
  /** Orders two kept values, where `===` and `<` would not. */
  compare?(a: Value, b: Value, column: Column): number
  /** Whether a filter may look for it at all. */
  isSought?(value: unknown): boolean
  /** PostgreSQL reads more spellings than `keep` does, so where there is a database, it decides. */
  hasSpellings?: true
}

/** Why a column cannot hold a value, worded to follow a field's label. */
export class Unfit {
  readonly message: string
  readonly values: Record<string, string | number> | undefined

  constructor(message: string, values?: Unfit['values']) {
    this.message = message
    this.values = values
  }
}

export const INVALID = new Unfit('is invalid')
export const BLANK = new Unfit("can't be blank")
export const TOO_LONG = new Unfit('is too long')
export const OUT_OF_RANGE = new Unfit('is out of range')
export const NOT_ALLOWED = new Unfit('is not allowed')

export function columnsOf(table: object): Columns {
  const columns = (table as Record<symbol, Columns | undefined>)[Symbol.for('drizzle:Columns')]
  if (columns) return columns
  throw new Error("A repository's `table` is not a Drizzle table. Give it what pgTable() returns.")
}

/** A table for an ORM other than Drizzle. */
export const tableOf = (columns: Columns): object => ({ [Symbol.for('drizzle:Columns')]: columns })

export const order = <Value>(a: Value, b: Value): number => (a < b ? -1 : a > b ? 1 : 0)
