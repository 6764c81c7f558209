import { getTableColumns, sql } from 'drizzle-orm'
import type { PgTable } from 'drizzle-orm/pg-core'
import { type PostgresError, REASONS } from '../storage/postgres-error.ts'
import type { Row } from '../storage/rows.ts'
import { longest } from '../storage/writing/write.ts'
import { apart, isAccepted } from './attempt.ts'
import { written } from './codec.ts'
import type { DrizzleDatabase } from './database.ts'

/** The fields that PostgreSQL refused, in a write of these values that has rolled back. */
export async function fieldsAtFault(
  database: DrizzleDatabase,
  table: PgTable,
  said: PostgresError,
  values: Row,
): Promise<string[]> {
  if (said.column) return fieldsNamed([said.column], table)
  // "Key (title, artist_id)=(...)" keeps that shape in every language and for an expression index.
  const key = REASONS[said.code] && /\((.+?)\)=\(/.exec(said.detail ?? '')?.[1]
  if (key) return fieldsNamed(key.match(/(?<=")[^",]+(?=")|[\p{L}\d_$]+/gu) ?? [], table)
  if (said.code === '54000') return longest(values, Object.keys(written(table, values)))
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
