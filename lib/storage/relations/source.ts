import type { FinderClause, FinderQuery, FinderSource } from '../../finder/source.ts'
import type { Row } from '../rows.ts'
import type { Clause, Reader } from './adapter.ts'
import { finderClause } from './clauses.ts'
import { complete } from './load.ts'
import type { Plan } from './plan.ts'
import { reachOf } from './reach.ts'
import type { ModelSchema } from './schema.ts'

/** Lets finders read the rows of a table that `narrowing` lets through. */
export function sourceOn(
  reader: Reader,
  model: ModelSchema,
  plan: Plan,
  narrowing: Clause,
): FinderSource<Row> {
  const { values } = plan
  const narrowed = (where: FinderClause) => ({ all: [narrowing, finderClause(model, where, values)] })
  const queryOf = ({ where, order, limit }: Omit<FinderQuery, 'offset'>) => ({
    model,
    values,
    limit,
    where: narrowed(where),
    order: order.map(({ field, ...term }) => ({ ...term, by: reachOf(model, field, values, 'sort') })),
  })

  return {
    count: async (where) => reader.count(model, narrowed(where)),
    read: async (query) =>
      complete(reader, plan, await reader.select({ ...queryOf(query), offset: query.offset })),
    async readAfter(query) {
      const found = await reader.selectAfter(queryOf(query), query.after)
      const rows = found.map(({ row }) => row)
      await complete(reader, plan, rows)
      return found
    },
  }
}
