import { and, Column, count, getTableName, inArray, is, sql, type GetColumnData, type SQL } from 'drizzle-orm'
import type { PgDatabase, PgQueryResultHKT, PgTable, SelectedFields } from 'drizzle-orm/pg-core'
import type { FinderClause, FinderSource, Ordering } from '../finder/source.ts'
import { toOrderBy } from '../storage/sql/order.ts'
import { seek } from '../storage/sql/seek.ts'
import { all, any, not, type Sql } from '../storage/sql/sql.ts'
import { toCondition } from '../storage/sql/tests.ts'
import { fieldsOf, type Field, type Related } from './finder-fields.ts'
import { fromDrizzle, subjectOf, toDrizzle } from './sql.ts'
import { checkDialect, checkDrizzle } from './version.ts'

interface Options<Relations> {
  /** More fields, from other tables. Their filters and sorts can use those tables' indexes. */
  related?: Relations
  /** Narrows the source for every finder that reads it. */
  where?: SQL
}

type RowOf<Table extends PgTable, Relations extends Record<string, Related>> = Table['$inferSelect'] & {
  [Name in keyof Relations]: RelatedValue<Table, Relations[Name]>
}

type RelatedValue<
  Table extends PgTable,
  Of extends Related,
> = Of['by']['_']['tableName'] extends Table['_']['name']
  ? GetColumnData<Of['column']> | Extract<GetColumnData<Of['by']>, null>
  : string[]

/**
 * Lets finders read a PostgreSQL table.
 *
 * @example
 * const source = drizzleSource(db, albums, { related: { artist: { column: artists.name, by: albums.artistId } } })
 */
export function drizzleSource<
  Table extends PgTable,
  Relations extends Record<string, Related> = Record<never, Related>,
>(
  db: Pick<PgDatabase<PgQueryResultHKT>, 'select'>,
  table: Table,
  { related, where: narrowing = sql`true` }: Options<Relations> = {},
): FinderSource<RowOf<Table, Relations>> {
  checkDrizzle()
  checkDialect(table)
  const fields = fieldsOf(table, related)
  const row = Object.fromEntries([...fields].map(([name, { selected }]) => [name, selected]))

  function fieldNamed(name: string): Field {
    const field = fields.get(name)
    if (field) return field
    throw new Error(
      `The finder uses "${name}", which is not a column of "${getTableName(table)}". Add it to the source's related fields.`,
    )
  }

  /** Joins only the tables that the clause and the order need. */
  function select(selection: SelectedFields, clause: FinderClause, order: Ordering[] = [], also?: SQL) {
    const used = new Set<Field>()
    const lookUp = (name: string) => {
      used.add(fieldNamed(name))
      return fieldNamed(name)
    }
    const query = db
      .select(selection)
      .from(table as PgTable)
      .where(and(sql`(${narrowing})`, toDrizzle(toWhere(clause, lookUp)), also))
      .orderBy(...order.map((ordering) => toDrizzle(toOrderBy(termOf(ordering, lookUp)))))
      .$dynamic()
    for (const { join } of used)
      if (join) query[join.isOptional ? 'leftJoin' : 'innerJoin'](join.table, join.on)
    return query
  }

  return {
    count: async (where) => Number((await select({ total: count() }, where))[0]?.total),

    async read({ where, order, offset, limit }) {
      const key = fields.get(order.at(-1)?.field ?? '')?.selected
      if (offset === 0 || !is(key, Column) || !key.primary) {
        return (await select(row, where, order).limit(limit).offset(offset)) as never
      }
      // PostgreSQL works out every field of the rows that it skips, so they are skipped by their keys alone.
      const keys = select({ key }, where, order).limit(limit).offset(offset)
      return (await select(row, { all: [] }, order, inArray(key, keys))) as never
    },

    readAfter({ where, order, after, limit }) {
      const terms = order.map((ordering) => termOf(ordering, fieldNamed))
      return seek(terms, after, limit, (condition, marks, most) => {
        const texts = Object.entries(marks).map(([name, mark]) => [name, sql`${toDrizzle(mark)}`])
        return select({ ...row, ...Object.fromEntries(texts) }, where, order, toDrizzle(condition)).limit(
          most,
        )
      }) as never
    },
  }
}

type LookUp = (name: string) => Field

function toWhere(clause: FinderClause, lookUp: LookUp): Sql {
  if ('all' in clause) return all(clause.all.map((each) => toWhere(each, lookUp)))
  if ('any' in clause) return any(clause.any.map((each) => toWhere(each, lookUp)))
  if ('not' in clause) return not(toWhere(clause.not, lookUp))
  const { subject, some } = lookUp(clause.field)
  return toCondition(subjectOf(subject), clause, some && ((test) => fromDrizzle(some(toDrizzle(test)))))
}

function termOf({ field, ...term }: Ordering, lookUp: LookUp) {
  const { subject, join } = lookUp(field)
  return { ...term, subject: { ...subjectOf(subject), ...(join?.isOptional && { notNull: false }) } }
}
