import { arrange, compare } from '../../finder/arrange.ts'
import { meets } from '../../finder/array-source.ts'
import type { FieldType, Value } from '../../finder/fields.ts'
import type { Mark } from '../../finder/source.ts'
import { readMoment } from '../columns/moments.ts'
import { matcher } from '../memory-filter.ts'
import type { Clause, Order, Query, Reach, Reader } from '../relations/adapter.ts'
import { distinct, keyOf, sorted } from '../relations/keys.ts'
import type { Hop, ModelSchema } from '../relations/schema.ts'
import type { Row } from '../rows.ts'
import { copyOf } from './copy.ts'
import type { Tables } from './tables.ts'

/** Answers queries from rows in memory, as PostgreSQL would. */
export function memoryReader(tables: Tables): Reader {
  const follow = (row: Row, { model, from, to }: Hop<ModelSchema>) => tables.matching(model, to, row, from)
  const matching = (model: ModelSchema, where: Clause) => tables.rowsOf(model).filter(tester(model, where))

  function tester(model: ModelSchema, clause: Clause): (row: Row) => boolean {
    if ('match' in clause) return matcher(model.name, clause.match, model.columns)
    if ('test' in clause) return (row) => meets(typed(valueOf(row, clause.of), clause.test.type), clause.test)
    if ('all' in clause || 'any' in clause) {
      const tests = ('all' in clause ? clause.all : clause.any).map((each) => tester(model, each))
      return (row) => tests['all' in clause ? 'every' : 'some']((test) => test(row))
    }
    const test = 'not' in clause ? tester(model, clause.not) : tester(clause.some.model, clause.where)
    return (row) => ('not' in clause ? !test(row) : follow(row, clause.some).some(test))
  }

  function valueOf(row: Row, { take, hops, field = '', where }: Reach): unknown {
    const target = hops.at(-1)?.model
    if (!target) return row[field]
    const reached = hops.reduce(
      (rows, hop) =>
        once(
          hop.model,
          rows.flatMap((each) => follow(each, hop)),
        ),
      [row],
    )
    const rows = reached.filter(tester(target, where))
    if (take === 'count') return rows.length
    if (take === 'exists') return rows.length > 0
    if (take === 'one') return rows.toSorted(byKey(target))[0]?.[field] ?? null

    const values = rows.map((each) => each[field]).filter((value) => value != null)
    if (take === 'all') return distinct(values)
    if (take === 'sum') return sum(values)
    if (take === 'average') return values.length > 0 ? sum(values) / values.length : null
    return sorted(target, field, values).at(take === 'min' ? 0 : -1) ?? null
  }

  function select({ model, where, order, values = {}, offset, limit, per }: Query, after?: Mark) {
    const keyFor = (row: Row, { by, type }: Order) => typed(valueOf(row, by), type)[0]
    const rows = arrange(matching(model, where), order, keyFor, per ? {} : { after, offset, limit })
    return rows.map(({ row, mark }) => {
      const extras = Object.entries(values).map(([name, reach]) => [name, valueOf(row, reach)])
      return { mark, row: copyOf({ ...row, ...Object.fromEntries(extras) }) }
    })
  }

  return {
    select: async (query) => select(query).map(({ row }) => row),
    selectAfter: async (query, after) => select(query, after),
    count: async (model, where) => matching(model, where).length,
    distinct: async (model, field, where) =>
      copyOf(
        distinct(
          matching(model, where)
            .map((row) => row[field])
            .filter((value) => value != null),
        ),
      ),
  }
}

/** A derived table's rows are made anew for each read, so they are told apart by their keys. */
const once = (model: ModelSchema, rows: Row[]) => [
  ...new Map(rows.map((row) => [model.derivedFrom ? keyOf(row, model.key) : row, row])).values(),
]

const byKey = (model: ModelSchema) => (a: Row, b: Row) =>
  model.key.reduce((order, field) => order || compare(a[field] as Value, b[field] as Value), 0)

/** A column's values as a finder's type. PostgreSQL gives a `numeric`, and perhaps a `date`, as text. */
function typed(held: unknown, type: FieldType): Value[] {
  const values = [held].flat().filter((value) => value != null)
  return values.map((value) => {
    if (type === 'string' || type === 'string[]') return String(value)
    if (type === 'number' && typeof value !== 'bigint') return Number(value)
    return (type === 'date' && typeof value === 'string' ? readMoment(value) : value) as Value
  })
}

/** Rounded to the places that the values have, so that 0.1 and 0.2 make 0.3, as decimals do. */
function sum(values: unknown[]): number {
  const total = values.reduce<number>((all, value) => all + Number(value), 0)
  if (values.some((value) => String(value).includes('e'))) return total
  const places = values.reduce<number>(
    (most, value) => Math.max(most, String(value).split('.')[1]?.length ?? 0),
    0,
  )
  return Number(total.toFixed(Math.min(places, 100)))
}
