import { BLANK, INVALID, NOT_ALLOWED, OUT_OF_RANGE, TOO_LONG, type Unfit } from './columns/column.ts'
import type { Path } from './columns/values.ts'
import { StorageError } from './errors.ts'

export interface PostgresError {
  code: string
  message?: string
  detail?: string
  schema?: string
  table?: string
  column?: string
  constraint?: string
  /** The driver's own error. */
  cause: unknown
}

/** What PostgreSQL said, from under an ORM's error and in any driver's names. The code is empty for other errors. */
export function postgresError(error: unknown): PostgresError {
  const wrapped = Object(Object(error).meta?.driverAdapterError ?? error).cause
  const cause: unknown = Object(wrapped) === wrapped ? wrapped : error
  const said = Object(cause) as Record<string, unknown>
  const named = (...names: string[]) =>
    names.map((name) => said[name]).find((text) => typeof text === 'string')
  return {
    code: named('originalCode', 'code') ?? '',
    message: named('originalMessage', 'message'),
    detail: named('detail'),
    schema: named('schema', 'schema_name'),
    table: named('table', 'table_name'),
    column: named('column', 'column_name'),
    constraint: named('constraint', 'constraint_name'),
    cause,
  }
}

/** Whether a value was refused: by its type, a constraint, or an index that it is too long for. */
export const isRefusal = (error: unknown) => /^(2[23]...|54000|42601)$/.test(postgresError(error).code)

/** Whether a unique or exclusion constraint found another row in the way. */
export const isClash = (error: unknown) => /^23(505|P01)$/.test(postgresError(error).code)

/** The refusals that are about another row, and not about a value on its own. */
export const REASONS: Record<string, 'taken' | 'missing'> = {
  '23505': 'taken',
  '23P01': 'taken',
  '23503': 'missing',
  // What PostgreSQL 18 raises for `on delete restrict`.
  '23001': 'missing',
}

const PROBLEMS: Record<string, Unfit> = {
  '23502': BLANK,
  '23514': NOT_ALLOWED,
  '22001': TOO_LONG,
  '54000': TOO_LONG,
  '22003': OUT_OF_RANGE,
  '22008': OUT_OF_RANGE,
  '22015': OUT_OF_RANGE,
}

/** The `StorageError` for what PostgreSQL said, if it refused a value. */
export function violation({ code, cause }: PostgresError, fields: string[] = [], path?: Path) {
  if (REASONS[code]) return new StorageError(REASONS[code], fields, { cause })
  // A syntax error is a refusal only when it is known to be a value's, as in an `ltree`.
  if (!isRefusal(cause) || (code === '42601' && !path)) return undefined
  return new StorageError('invalid', fields, { cause, path, problem: PROBLEMS[code] ?? INVALID })
}
