export interface PostgresError {
  code: string
  detail?: string
  schema?: string
  table?: string
  column?: string
  constraint?: string
  /** The driver's own error. */
  cause: unknown
}

/** What PostgreSQL said, from under Drizzle's error and in any driver's names. The code is empty for other errors. */
export function postgresError(error: unknown): PostgresError {
  const cause = (error as Error | undefined)?.cause ?? error
  const said = Object(cause) as Record<string, string | undefined>
  const named = (field: string) => said[field] ?? said[`${field}_name`]
  return {
    code: String(said.code ?? ''),
    detail: said.detail,
    schema: named('schema'),
    table: named('table'),
    column: named('column'),
    constraint: named('constraint'),
    cause,
  }
}

/** Whether a value was refused: by its type, a constraint, or an index that it is too long for. */
export const isRefusal = (error: unknown) => /^(2[23]...|54000|42601)$/.test(postgresError(error).code)

/** Whether a unique or exclusion constraint found another row in the way. */
export const isClash = (error: unknown) => /^23(505|P01)$/.test(postgresError(error).code)
