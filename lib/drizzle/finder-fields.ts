import {
  and,
  eq,
  getTableColumns,
  getTableName,
  isNotNull,
  sql,
  type SQL,
  type SQLWrapper,
} from 'drizzle-orm'
import { alias, type PgColumn, type PgTable } from 'drizzle-orm/pg-core'
import { read, selectionOf } from './codec.ts'
import { columnOf } from './conditions.ts'

/** A column of another table, reached by a foreign key that points at an `id`. */
export interface Related {
  column: PgColumn
  /** A key of the source's table gives one value. A key of the other table gives a list of distinct texts. */
  by: PgColumn
}

/** How one field of a source is written in SQL. */
export interface Field {
  /** What comes back with the row. */
  selected: PgColumn | SQL
  /** What is tested and sorted. */
  subject: SQLWrapper
  /** The table that `subject` is in, unless it is the source's own. */
  join?: { table: PgTable; on: SQL; isOptional: boolean }
  /** For a list that is kept as rows: whether one of them passes a test of `subject`. */
  some?: (test: SQL) => SQL
}

export function fieldsOf(table: PgTable, related: Record<string, Related> = {}): Map<string, Field> {
  const fields = new Map<string, Field>()
  for (const [name, selected] of Object.entries(selectionOf(table)))
    fields.set(name, { selected, subject: columnOf(table, name) })
  for (const [name, relation] of Object.entries(related))
    fields.set(name, relatedField(table, name, relation))
  return fields
}

function relatedField(table: PgTable, name: string, { column, by }: Related): Field {
  if (by.table !== table && by.table !== column.table) {
    const tables = [table, column.table].map((each) => `"${getTableName(each)}"`).join(' or ')
    throw new Error(`The related field "${name}" cannot be reached by "${by.name}". Give a key of ${tables}.`)
  }
  // Under a name of its own, since two fields may lead to one table.
  const other = alias(column.table, `cw_${name}`)
  const from = sql`${column.table} as ${other}`
  const subject = columnOf(other, fieldName(column))

  if (by.table === table) {
    const on = eq(columnOf(other, 'id'), by)
    const selected = read(column, nested(sql`select ${subject} from ${from} where ${on}`))
    return { selected, subject, join: { table: other, on, isOptional: !by.notNull } }
  }
  const on = and(eq(columnOf(other, fieldName(by)), columnOf(table, 'id')), isNotNull(subject))
  return {
    selected: nested(
      sql`array(select distinct ${subject}::text collate "C" from ${from} where ${on} order by 1)`,
    ),
    subject,
    some: (test) => sql`exists (select from ${from} where ${on} and ${test})`,
  }
}

/** Drizzle drops table names from a selection's top level, which would break a correlated subquery. */
const nested = (expression: SQL) => sql`(${expression})`

const fieldName = (column: PgColumn) =>
  Object.entries(getTableColumns(column.table)).find(([, each]) => each === column)?.[0] ?? column.name
