import { getTableColumns, getTableName, sql } from 'drizzle-orm'
import type { PgTable } from 'drizzle-orm/pg-core'
import { BLANK, INVALID, NOT_ALLOWED, OUT_OF_RANGE, TOO_LONG, type Unfit } from '../storage/columns/column.ts'
import type { Path } from '../storage/columns/values.ts'
import { isStorageError, StorageError } from '../storage/errors.ts'
import type { Row } from '../storage/rows.ts'
import { apart, isAccepted } from './attempt.ts'
import type { Children, ChildTable } from './children.ts'
import { written } from './codec.ts'
import type { DrizzleDatabase } from './database.ts'
import { isRefusal, type PostgresError, postgresError } from './postgres-error.ts'

/** The row that was being written. */
export interface Place {
  table: PgTable
  values: Row
  /** Empty for the model's own row, and such as `['tracks', 2]` for a child. */
  path: Path
}

const REASONS: Record<string, 'taken' | 'missing'> = {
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

/** Turns the error of a write that has rolled back into a `StorageError`, and leaves any other error as it is. */
export async function explain(database: DrizzleDatabase, error: unknown, place: Place, lists: Children) {
  if (!isRefusal(error)) return error
  const said = postgresError(error)
  const { table, path } = place
  // A deferred constraint, or a cascade, speaks up away from the row that broke it.
  const isElsewhere = isStorageError(error) || (path.length === 0 && said.table !== getTableName(table))
  const list = (isElsewhere && listOf(said.table, lists)) || path[0]
  const fields = list && (isElsewhere || REASONS[said.code]) ? [] : await fieldsAtFault(database, said, place)
  const exact = fields.length === 1 && fields[0] ? [...path, fields[0]] : undefined
  return violation(said, list ? [String(list)] : fields, exact) ?? error
}

function listOf(name: string | undefined, lists: Children): string | undefined {
  const isIn = ({ table, children = {} }: ChildTable): boolean =>
    getTableName(table) === name || Object.values(children).some(isIn)
  return Object.entries(lists).find(([, list]) => isIn(list))?.[0]
}

async function fieldsAtFault(
  database: DrizzleDatabase,
  said: PostgresError,
  place: Place,
): Promise<string[]> {
  const { table, values } = place
  if (said.column) return fieldsNamed([said.column], table)
  // "Key (title, artist_id)=(...)" keeps that shape in every language and for an expression index.
  const key = REASONS[said.code] && /\((.+?)\)=\(/.exec(said.detail ?? '')?.[1]
  if (key) return fieldsNamed(key.match(/(?<=")[^",]+(?=")|[\p{L}\d_$]+/gu) ?? [], table)
  if (said.code === '54000') return longest(written(table, values), values)
  if (said.constraint && said.table) return fieldsNamed(await columnsUnder(database, said), table)

  // PostgreSQL does not say which value it could not read. Planning a write reads it, and changes nothing.
  for (const [field, value] of Object.entries(written(table, values))) {
    const plan = isAccepted(database, (db) =>
      db.execute(
        sql`explain ${db
          .insert(table)
          .values({ [field]: value })
          .getSQL()}`,
      ),
    )
    if (!(await plan.catch(() => true))) return [field]
  }
  return []
}

async function columnsUnder(database: DrizzleDatabase, { schema, table, constraint }: PostgresError) {
  const rows = await apart(database, (db) =>
    db
      .select({ name: sql<string>`attname` })
      .from(sql`pg_constraint join pg_attribute on attrelid = conrelid and attnum = any(conkey)`)
      .where(
        sql`conname = ${constraint} and conrelid = to_regclass(format('%I.%I', ${schema}::text, ${table}::text))`,
      )
      .orderBy(sql`attnum`),
  ).catch(() => [])
  return rows.map(({ name }) => name)
}

/** Drizzle's `casing` may have made `artist_id` of the name `artistId`. */
function fieldsNamed(names: string[], table: PgTable): string[] {
  const plain = (name: string) => name.replaceAll('_', '').toLowerCase()
  const columns = Object.entries(getTableColumns(table))
  const find = (test: (own: string) => boolean) => columns.find(([, column]) => test(column.name))?.[0]
  return names.flatMap(
    (name) => find((own) => own === name) ?? find((own) => plain(own) === plain(name)) ?? [],
  )
}

function longest(columns: Row, values: Row): string[] {
  const lengthOf = (field: string) => String(values[field]).length
  return Object.keys(columns)
    .sort((a, b) => lengthOf(b) - lengthOf(a))
    .slice(0, 1)
}
