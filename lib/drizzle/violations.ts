import { getTableColumns, getTableName } from 'drizzle-orm'
import type { PgTable } from 'drizzle-orm/pg-core'
import { StorageError } from '../storage/errors.ts'
import type { Children, ChildTable } from './children.ts'

interface PostgresError {
  code?: string
  table?: string
  detail?: string
}

const REASONS: Record<string, StorageError['reason']> = {
  '23505': 'taken',
  '23503': 'missing',
  // What PostgreSQL 18 raises for `on delete restrict`.
  '23001': 'missing',
}

/** Turns a unique or foreign-key violation into a `StorageError`, and leaves any other error as it is. */
export function explainViolation(error: unknown, table: PgTable, lists: Children): unknown {
  const cause = ((error as Error | undefined)?.cause ?? error ?? {}) as PostgresError
  const reason = REASONS[cause.code ?? '']
  if (!reason) return error

  const isIn = ({ table, children = {} }: ChildTable): boolean =>
    getTableName(table) === cause.table || Object.values(children).some(isIn)
  const list = Object.entries(lists).find(([, each]) => isIn(each))?.[0]
  return new StorageError(reason, list ? [list] : fieldsIn(cause.detail ?? '', table), { cause })
}

/** Reads "Key (title, artist_id)=(...)", which keeps that shape in every language and for an expression index. */
function fieldsIn(detail: string, table: PgTable): string[] {
  const plain = (name: string) => name.replaceAll('_', '').toLowerCase()
  const words = /\((.+?)\)=\(/.exec(detail)?.[1]?.match(/[\p{L}\d_]+/gu) ?? []
  const columns = Object.entries(getTableColumns(table))
  return words.flatMap((word) => columns.find(([, column]) => plain(column.name) === plain(word))?.[0] ?? [])
}
