import type { Clause, Reach } from '../relations/adapter.ts'
import { fieldTypeOf, type Hop, isUnique, type ModelSchema } from '../relations/schema.ts'
import type { SqlDriver } from './driver.ts'
import { toOrderBy } from './order.ts'
import { all, any, join, not, type Sql, sql, type Subject } from './sql.ts'
import { toCondition } from './tests.ts'

/** One table of a statement, under a name of its own, since a path may lead to a table twice. */
export interface Scope {
  model: ModelSchema
  table: Sql
  column(field: string): Subject
  match(filter: Record<string, unknown>): Sql
  /** The table that a hop leads to, and the condition that ties it to this one. */
  follow(hop: Hop<ModelSchema>): Scope & { on: Sql }
}

export function scopeOf(driver: SqlDriver, model: ModelSchema, names = { used: 0 }): Scope {
  const alias = `t${names.used++}`
  const column = (field: string) => driver.column(model, alias, field)
  return {
    model,
    column,
    table: driver.table(model, alias),
    match: (filter) => driver.match(model, alias, filter),
    follow({ model: target, from, to }) {
      const next = scopeOf(driver, target, names)
      const pairs = from.map((field, at) => sql`${next.column(to[at] as string).sql} = ${column(field).sql}`)
      return { ...next, on: all(pairs) }
    },
  }
}

export function toWhere(scope: Scope, clause: Clause): Sql {
  if ('all' in clause) return all(clause.all.map((each) => toWhere(scope, each)))
  if ('any' in clause) return any(clause.any.map((each) => toWhere(scope, each)))
  if ('not' in clause) return not(toWhere(scope, clause.not))
  if ('match' in clause) return sql`(${scope.match(clause.match)})`
  if ('test' in clause) return toCondition(toValue(scope, clause.of), clause.test)
  const next = scope.follow(clause.some)
  return sql`exists (select from ${next.table} where ${next.on} and ${toWhere(next, clause.where)})`
}

/** A column, or a subquery over the rows that a path leads to. */
export function toValue(scope: Scope, { take, hops, field = '', where }: Reach): Subject {
  if (hops.length === 0) return scope.column(field)
  const steps = stepsOf(scope, hops)
  const last = steps.at(-1) as (typeof steps)[number]
  const between = steps.slice(0, -1).map(({ table }) => table)
  const ties = all(steps.map(({ on }) => on))
  // With `exists`, a row that is reached in two ways counts once.
  const reached = between.length > 0 ? sql`exists (select from ${join(between, ', ')} where ${ties})` : ties
  const rows = sql`from ${last.table} where ${reached} and ${toWhere(last, where)}`

  if (take === 'exists') return { sql: sql`(exists (select ${rows}))`, type: 'boolean', notNull: true }
  if (take === 'count') return { sql: sql`(select count(*) ${rows})`, type: 'bigint', notNull: true }

  const column = last.column(field)
  const present = sql`${rows} and ${column.sql} is not null`
  if (take === 'all') return { sql: sql`array(select distinct ${column.sql} ${present})` }
  if (take === 'sum' || take === 'average') return toTotal(take, column, present)

  const orderBy = (take === 'one' ? last.model.key : [field]).map((name) => {
    const subject = { ...last.column(name), notNull: true }
    return toOrderBy({
      subject,
      type: fieldTypeOf(last.model, name),
      descending: take === 'max',
      folded: false,
    })
  })
  const first = sql`(select ${column.sql} ${take === 'one' ? rows : present} order by ${join(orderBy, ', ')} limit 1)`
  return { sql: first, type: column.type }
}

/** As `toValue`, for sorting. A parent's column is joined, since then that table's index can serve the order. */
export function toSortValue(scope: Scope, reach: Reach): { subject: Subject; joins: Sql[] } {
  const { take, hops, field = '' } = reach
  if (take !== 'one' || !hops.every(({ model, to }) => isUnique(model, to)))
    return { subject: toValue(scope, reach), joins: [] }
  const steps = stepsOf(scope, hops)
  const isCertain = hops.every((hop, at) => isRequired((steps[at - 1] ?? scope).model, hop))
  const column = (steps.at(-1) ?? scope).column(field)
  return {
    subject: { ...column, notNull: isCertain && column.notNull },
    joins: steps.map(({ table, on }) => sql`${isCertain ? sql`join` : sql`left join`} ${table} on ${on}`),
  }
}

function stepsOf(scope: Scope, hops: Hop<ModelSchema>[]) {
  const steps: ReturnType<Scope['follow']>[] = []
  for (const hop of hops) steps.push((steps.at(-1) ?? scope).follow(hop))
  return steps
}

/** Added up as decimals, so that the order of the rows makes no difference. */
function toTotal(take: 'sum' | 'average', column: Subject, rows: Sql): Subject {
  const isFloat = column.type === 'real' || column.type === 'double precision'
  const sum = sql`sum(${isFloat ? sql`${column.sql}::text::numeric` : column.sql})::double precision`
  const total = take === 'sum' ? sql`coalesce(${sum}, 0)` : sql`${sum} / nullif(count(*), 0)`
  return { sql: sql`(select ${total} ${rows})`, type: 'double precision', notNull: take === 'sum' }
}

/** Whether a foreign key promises a row at the end of the hop. */
const isRequired = ({ references, columns }: ModelSchema, hop: Hop<ModelSchema>) =>
  hop.from.every((field) => columns[field]?.notNull) &&
  references.some(({ fields, model }) => model === hop.model.id && `${fields}` === `${hop.from}`)
