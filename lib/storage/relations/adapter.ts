import type { Mark, Marked, Ordering, Test } from '../../finder/source.ts'
import type { Repository } from '../repository.ts'
import type { Row } from '../rows.ts'
import type { Database } from '../transaction.ts'
import type { Hop, ModelSchema } from './schema.ts'

/** What an ORM supplies. Every read and write of a schema's repositories goes through one of these. */
export interface Adapter extends Reader {
  database: Database
  /** Writes one table, with its `children` and its `lock`. A refusal leaves an outer transaction usable. */
  writer(model: ModelSchema): Pick<Repository<Row>, 'insert' | 'update' | 'deleteWhere'>
  /** Inserts the rows in their order, but for those whose unique values exist. */
  insertMissing(model: ModelSchema, rows: Row[]): Promise<void>
}

export interface Reader {
  select(query: Query): Promise<Row[]>
  selectAfter(query: Query & { limit: number }, after: Mark): Promise<Marked<Row>[]>
  count(model: ModelSchema, where: Clause): Promise<number>
  /** Without null, in any order. */
  distinct(model: ModelSchema, field: string, where: Clause): Promise<unknown[]>
}

export interface Query {
  model: ModelSchema
  where: Clause
  order: Order[]
  /** What each row has beside its columns. */
  values?: Record<string, Reach>
  limit?: number
  offset?: number
  /** With this, `limit` is for each set of rows that agree in these fields, and the caller cuts any surplus. */
  per?: string[]
}

export interface Order extends Omit<Ordering, 'field'> {
  by: Reach
}

export type Clause =
  | { all: Clause[] }
  | { any: Clause[] }
  | { not: Clause }
  /** A repository's filter on the table's own columns. */
  | { match: Row }
  | { test: Test; of: Reach }
  | { some: Hop<ModelSchema>; where: Clause }

/** A value made of the rows that `hops` lead to and `where` lets through. With no hops, it is a column. */
export interface Reach {
  /** `all` is the distinct values that are not null, in any order. */
  take: 'one' | 'all' | 'count' | 'exists' | 'sum' | 'average' | 'min' | 'max'
  hops: Hop<ModelSchema>[]
  field?: string
  where: Clause
}
