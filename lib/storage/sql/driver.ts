import type { Column } from '../columns/column.ts'
import type { ModelSchema } from '../relations/schema.ts'
import type { Row } from '../rows.ts'
import type { Sql, Subject } from './sql.ts'

/** What only an ORM knows: the names of its tables and columns, and how it writes and reads their values. */
export interface SqlDriver {
  /** Such as `"albums" as "t1"`. */
  table(model: ModelSchema, alias: string): Sql
  column(model: ModelSchema, alias: string, field: string): Subject
  /** A repository's filter on the table's own columns. */
  match(model: ModelSchema, alias: string, filter: Row): Sql
  run(statement: Statement): Promise<Row[]>
}

export interface Statement {
  selection: Record<string, Selected>
  from: Sql
  where: Sql
  orderBy: Sql[]
  limit?: number
  offset?: number
}

/** Text, unless it has a `column`: then a value of that column's type, or with `list` an array of them. */
export interface Selected {
  sql: Sql
  column?: Column
  list?: boolean
}
