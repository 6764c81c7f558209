import type { Query, Reader } from '../relations/adapter.ts'
import { isUnique } from '../relations/schema.ts'
import type { SqlDriver, Statement } from './driver.ts'
import { toOrderBy } from './order.ts'
import { scopeOf, toSortValue, toWhere } from './scope.ts'
import { seek } from './seek.ts'
import { decoded, selectionOf } from './selection.ts'
import { all, join, raw, type Sql, sql } from './sql.ts'

/** The reading half of an adapter on PostgreSQL. */
export function sqlReader(driver: SqlDriver): Reader {
  function prepare({ model, where, order, values = {} }: Query, names?: { used: number }) {
    const scope = scopeOf(driver, model, names)
    const terms = order.map(({ by, ...term }) => ({ ...term, ...toSortValue(scope, by) }))
    const statement = {
      selection: selectionOf(scope, values),
      from: join([scope.table, ...terms.flatMap(({ joins }) => joins)], ' '),
      where: toWhere(scope, where),
      orderBy: terms.map(toOrderBy),
    }
    const columns = (fields: string[]) =>
      join(
        fields.map((field) => scope.column(field).sql),
        ', ',
      )
    return { terms, columns, statement }
  }

  /** PostgreSQL works out every field of the rows that it skips, so they are skipped by their keys alone. */
  function byKeys(query: Query): Statement {
    const { model, limit = null, offset = 0, per } = query
    const names = { used: 0 }
    const outer = prepare({ ...query, where: { all: [] } }, names)
    const { columns, statement } = prepare({ ...query, values: {} }, names)
    const rows = sql`from ${statement.from} where ${statement.where}`
    const order = sql`order by ${join(statement.orderBy, ', ')}`
    const key = raw(model.key.map((_, at) => `key${at}`).join(', '))
    const keys = per
      ? sql`select ${key} from (select ${columns(model.key)}, row_number() over (partition by ${columns(per)} ${order}) ${rows})
          as ranked (${key}, place) where place <= ${limit}::bigint`
      : sql`select ${columns(model.key)} ${rows} ${order} limit ${limit}::bigint offset ${offset}::bigint`
    return { ...outer.statement, where: sql`(${outer.columns(model.key)}) in (${keys})` }
  }

  return {
    async select(query) {
      const { model, limit, offset, per, values = {} } = query
      const isKeyed = model.key.every((field) => model.columns[field]?.notNull) && isUnique(model, model.key)
      if (isKeyed && (per || offset)) return decoded(await driver.run(byKeys(query)), values)
      return decoded(
        await driver.run({ ...prepare(query).statement, ...(!per && { limit, offset }) }),
        values,
      )
    },

    selectAfter(query, after) {
      const { terms, statement } = prepare(query)
      return seek(terms, after, query.limit, async (condition, marks, limit) => {
        const texts = Object.entries(marks).map(([name, mark]) => [name, { sql: mark }])
        const selection = { ...statement.selection, ...Object.fromEntries(texts) }
        const where = all([statement.where, condition])
        return decoded(await driver.run({ ...statement, selection, where, limit }), query.values ?? {})
      })
    },

    async count(model, where) {
      const scope = scopeOf(driver, model)
      const selection = { total: { sql: sql`count(*)::text` } }
      const [row] = await driver.run({
        selection,
        from: scope.table,
        where: toWhere(scope, where),
        orderBy: [],
      })
      return Number(row?.total)
    },

    async distinct(model, field, where) {
      const scope = scopeOf(driver, model)
      const column = scope.column(field).sql
      const isWhole = 'all' in where && where.all.length === 0
      const values =
        isWhole && model.indexed?.includes(field) && !isUnique(model, [field])
          ? hopping(scope.table, column)
          : sql`select distinct ${column} as value from ${scope.table} where ${toWhere(scope, where)}`
      const rows = await driver.run({
        selection: { value: { sql: sql`found.value`, column: model.columns[field] } },
        from: sql`(${values}) as found`,
        where: sql`found.value is not null`,
        orderBy: [],
      })
      return rows.map(({ value }) => value)
    },
  }
}

/** Hops through an index from one value to the next, where `select distinct` would read every row. */
function hopping(table: Sql, column: Sql): Sql {
  const least = (where: Sql) =>
    sql`(select ${column} from ${table} where ${where} order by ${column} limit 1)`
  return sql`with recursive hops as (select ${least(sql`true`)} as value
    union all select ${least(sql`${column} > hops.value`)} from hops where hops.value is not null
  ) select value from hops`
}
