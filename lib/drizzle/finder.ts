import { count, getTableColumns, getTableName, sql, type SQL, type SQLWrapper } from 'drizzle-orm'
import type { PgDatabase, PgQueryResultHKT, PgTable } from 'drizzle-orm/pg-core'
import type { Clause, Source } from '../finder/source.ts'
import { toCondition, toOrderBy } from './finder-sql.ts'

interface Options<Computed> {
  /** More fields, as SQL over the table's row. Finders filter and sort on them like columns. */
  computed?: Computed
  /** Narrows the source for every finder that reads it. */
  where?: SQL
}

type RowOf<Table extends PgTable, Computed extends Record<string, SQL>> = Table['$inferSelect'] & {
  [Name in keyof Computed]: Computed[Name]['_']['type']
}

/**
 * Lets finders read a PostgreSQL table.
 *
 * @example
 * const source = drizzleSource(db, albums, { computed: { decade: sql<number>`${albums.year} / 10 * 10` } })
 */
export function drizzleSource<
  Table extends PgTable,
  Computed extends Record<string, SQL> = Record<never, SQL>,
>(
  db: Pick<PgDatabase<PgQueryResultHKT>, 'select'>,
  table: Table,
  { computed, where: narrowing = sql`true` }: Options<Computed> = {},
): Source<RowOf<Table, Computed>> {
  const fields = { ...getTableColumns(table as PgTable), ...qualified(computed) }
  const lookUp = (name: string): SQLWrapper => {
    const field = fields[name]
    if (field) return field
    throw new Error(
      `The finder uses "${name}", which is not a column of "${getTableName(table)}". Add it to the source's computed fields.`,
    )
  }
  const condition = (where: Clause) => sql`(${narrowing}) and ${toCondition(where, lookUp)}`

  return {
    async count(where) {
      const [row] = await db
        .select({ total: count() })
        .from(table as PgTable)
        .where(condition(where))
      return row?.total ?? 0
    },
    async read({ where, order, offset, limit }) {
      const rows = await db
        .select(fields)
        .from(table as PgTable)
        .where(condition(where))
        .orderBy(...order.map((ordering) => toOrderBy(ordering, lookUp)))
        .limit(limit)
        .offset(offset)
      return rows as RowOf<Table, Computed>[]
    },
  }
}

/** Drizzle drops table names from a selection's top level, which would break a correlated subquery. */
function qualified(computed: Record<string, SQL> = {}): Record<string, SQL> {
  const entries = Object.entries(computed).map(([name, field]) => {
    const { decoder } = field as unknown as { decoder: Parameters<SQL['mapWith']>[0] }
    return [name, sql`(${field})`.mapWith(decoder)]
  })
  return Object.fromEntries(entries)
}
