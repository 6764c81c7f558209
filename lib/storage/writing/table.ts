import type { Path } from '../columns/values.ts'
import type { PostgresError } from '../postgres-error.ts'
import type { ChildList, Row } from '../rows.ts'

/** The statements that an ORM gives for one table. Each runs in the transaction that is open. */
export interface TableWriter {
  /** As PostgreSQL knows it. */
  name: string
  /** How many rows one insert may have. */
  batchSize: number
  /** The rows of each parent, in their order. */
  selectLists(list: ChildList, parentIds: unknown[]): Promise<Row[][]>
  /** Gives the new ids, in the order of the rows. */
  insert(rows: Row[]): Promise<unknown[]>
  update(id: unknown, values: Row): Promise<unknown>
  delete(ids: unknown[]): Promise<unknown>
  /** Adds to a field of each row. */
  shift(ids: unknown[], field: string, step: number): Promise<unknown>
  /** Updates that would each give the row's field a value that no row wants, the likeliest first. */
  parkings(stored: Row, field: string): (() => Promise<unknown>)[]
  /** Whether a delete would go unnoticed. */
  canLeave(): Promise<boolean>
  /** Takes the rows out and puts them back changed, under their ids, in one statement. */
  rewrite(changes: Change[]): Promise<unknown>
  /** Finds the table and the constraint, where the ORM's error leaves them out. */
  locate?(said: PostgresError): Promise<PostgresError>
  fieldsAtFault(said: PostgresError, values: Row): Promise<string[]>
}

export interface ListWriter extends ChildList {
  table: TableWriter
  children: ListWriters
}

export type ListWriters = Record<string, ListWriter>

/** The row that was being written. */
export interface Place {
  table: TableWriter
  values: Row
  /** Empty for the model's own row, and such as `['tracks', 2]` for a child. */
  path: Path
}

/** A stored row, and those of its values that are new. */
export interface Change extends Place {
  stored: Row
}

/** Has PostgreSQL work out one expression, and gives its text. */
export type Ask = (expression: TemplateStringsArray, ...values: (string | null)[]) => Promise<string | null>
