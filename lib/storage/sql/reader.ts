import type { Query, Reach, Reader } from '../relations/adapter.ts'
import type { ModelSchema } from '../relations/schema.ts'
import type { Row } from '../rows.ts'
import type { Selected, SqlDriver } from './driver.ts'
import { toOrderBy } from './order.ts'
import { type Scope, scopeOf, toSortValue, toValue, toWhere } from './scope.ts'
import { seek } from './seek.ts'
import { all, join, type Sql, sql } from './sql.ts'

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
    const key = join(
      model.key.map((field) => scope.column(field).sql),
      ', ',
    )
    return { terms, key, statement }
  }

  return {
    async select(query) {
      const { model, limit, offset, values = {} } = query
      const isKeyed = model.key.every((field) => model.columns[field]?.notNull) && model.unique.length > 0
      if (!offset || !limit || !isKeyed)
        return decoded(await driver.run({ ...prepare(query).statement, limit, offset }), values)

      // PostgreSQL works out every field of the rows that it skips, so they are skipped by their keys alone.
      const names = { used: 0 }
      const outer = prepare({ ...query, where: { all: [] } }, names)
      const { key, statement } = prepare({ ...query, values: {} }, names)
      const keys = sql`select ${key} from ${statement.from} where ${statement.where}`
      const page = sql`order by ${join(statement.orderBy, ', ')} limit ${limit}::bigint offset ${offset}::bigint`
      return decoded(
        await driver.run({ ...outer.statement, where: sql`(${outer.key}) in (${keys} ${page})` }),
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
        isWhole && model.indexed?.includes(field)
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

function selectionOf(scope: Scope, values: Record<string, Reach>): Record<string, Selected> {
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

function decoded(rows: Row[], values: Record<string, Reach>): Row[] {
  for (const [name, { take }] of Object.entries(values)) {
    const decode = FROM_TEXT[take]
    if (decode) for (const row of rows) row[name] = row[name] === null ? null : decode(row[name])
  }
  return rows
}
