import type { FieldType, Value } from './fields.ts'

/** Where a finder reads rows from. An array is one as it is, and so is a repository of a schema. */
export interface FinderSource<Row> {
  count(where: FinderQuery['where']): Promise<number>
  read(query: FinderQuery): Promise<Row[]>
  /** For paging by cursor: the rows that follow a mark, each with a mark of its own. */
  readAfter?(query: CursorQuery): Promise<Marked<Row>[]>
}

export interface CursorQuery extends Omit<FinderQuery, 'offset'> {
  /** Empty for the first page. */
  after: Mark
}

/** A row's place in an order: each value that it is sorted by, as text. A date is its seconds since 1970. */
export type Mark = (string | null)[]

export interface Marked<Row> {
  row: Row
  mark: Mark
}

/** What a finder asks of a source. A missing value fails every test but `isNull`, and sorts last. */
export interface FinderQuery {
  where: FinderClause
  order: Ordering[]
  offset: number
  limit: number
}

/** A tree of tests. An empty `all` passes every row, and an empty `any` none. */
export type FinderClause = { all: FinderClause[] } | { any: FinderClause[] } | { not: FinderClause } | Test

/** A test of a list field passes when one item does. */
export type Test = { field: string; type: FieldType } & (
  | { operator: 'isNull' }
  | { operator: 'oneOf'; values: Value[] }
  | { operator: Comparison; value: Value }
  /** `value` is folded and has one space between words; the source does the same to the field. */
  | { operator: Search; value: string }
)

export interface Ordering {
  field: string
  type: FieldType
  descending: boolean
  /** Whether to fold the text first. Text is always ordered by code point. */
  folded: boolean
}

export type Comparison = 'greaterThan' | 'atLeast' | 'lessThan' | 'atMost'
export type Search = 'matches' | 'contains' | 'startsWith' | 'endsWith'
