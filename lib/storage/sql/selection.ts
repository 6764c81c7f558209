import type { Reach } from '../relations/adapter.ts'
import type { ModelSchema } from '../relations/schema.ts'
import type { Row } from '../rows.ts'
import type { Selected } from './driver.ts'
import { type Scope, toValue } from './scope.ts'
import { sql } from './sql.ts'

/** Every column of a table, and these values. */
export function selectionOf(scope: Scope, values: Record<string, Reach>): Record<string, Selected> {
  const selection: Record<string, Selected> = {}
  for (const [field, column] of Object.entries(scope.model.columns))
    selection[field] = { sql: scope.column(field).sql, column }
  for (const [name, reach] of Object.entries(values)) {
    const value = toValue(scope, reach).sql
    const { columns } = reach.hops.at(-1)?.model as ModelSchema
    selection[name] = FROM_TEXT[reach.take]
      ? { sql: sql`${value}::text` }
      : { sql: value, column: columns[reach.field as string], list: reach.take === 'all' }
  }
  return selection
}

const FROM_TEXT: Partial<Record<Reach['take'], (text: unknown) => unknown>> = {
  count: Number,
  sum: Number,
  average: Number,
  exists: (text) => text === 'true',
}

/** Reads the counts and totals, which were selected as text. */
export function decoded(rows: Row[], values: Record<string, Reach>): Row[] {
  for (const [name, { take }] of Object.entries(values)) {
    const decode = FROM_TEXT[take]
    if (decode) for (const row of rows) row[name] = row[name] === null ? null : decode(row[name])
  }
  return rows
}
