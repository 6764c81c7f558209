import { typeOf } from '../columns/types.ts'
import { isRefusal } from '../postgres-error.ts'
import type { Clause, Query, Reach, Reader } from '../relations/adapter.ts'
import type { ModelSchema } from '../relations/schema.ts'
import { isUpperBound, type Row } from '../rows.ts'
import type { Database } from '../transaction.ts'
import { apart, isAccepted } from '../writing/attempt.ts'

type Mend = (model: ModelSchema, filter: Row, doubtful: string[]) => Promise<Row>

/**
 * Only PostgreSQL knows every spelling of a time, an address or a custom type. If it refuses a query, the values
 * that it cannot read are found and left out, so that they match nothing.
 */
export function forgiving(database: Database, reader: Reader): Reader {
  async function run<Asked extends Query, Value>(query: Asked, read: (query: Asked) => Promise<Value>) {
    let isDoubtful = false
    await mended(query, async (_, filter) => ((isDoubtful = true), filter))
    if (!isDoubtful) return read(query)
    try {
      return await apart(database, () => read(query))
    } catch (error) {
      if (!isRefusal(error)) throw error
    }
    const isRead = (model: ModelSchema) => (match: Row) =>
      isAccepted(database, () => reader.count(model, { all: [{ any: [] }, { match }] }))
    return read(await mended(query, (model, filter, doubtful) => readable(filter, doubtful, isRead(model))))
  }

  return {
    select: (query) => run(query, reader.select),
    selectAfter: (query, after) => run(query, (asked) => reader.selectAfter(asked, after)),
    count: (model, where) => run({ model, where, order: [] }, (asked) => reader.count(model, asked.where)),
    distinct: (model, field, where) =>
      run({ model, where, order: [] }, (asked) => reader.distinct(model, field, asked.where)),
  }
}

/** The filter without those values of its `doubtful` fields that the database cannot read. */
export async function readable(filter: Row, doubtful: string[], isRead: (part: Row) => Promise<boolean>) {
  const kept = { ...filter }
  for (const field of doubtful) {
    const wanted = filter[field]
    if (!isUpperBound(wanted))
      kept[field] = await sift([wanted].flat(), (values) => isRead({ [field]: values }))
    else if (!(await isRead({ [field]: wanted }))) kept[field] = []
  }
  return kept
}

/** By halves, so that one bad value in a long list costs few queries. */
async function sift(values: unknown[], isRead: (values: unknown[]) => Promise<boolean>): Promise<unknown[]> {
  if (await isRead(values)) return values
  if (values.length < 2) return []
  const middle = Math.floor(values.length / 2)
  return [...(await sift(values.slice(0, middle), isRead)), ...(await sift(values.slice(middle), isRead))]
}

/** A copy of the query in which `mend` has had each filter with a doubtful field. */
async function mended<Asked extends Query>(query: Asked, mend: Mend): Promise<Asked> {
  async function clause(model: ModelSchema, given: Clause): Promise<Clause> {
    const each = (clauses: Clause[]) => Promise.all(clauses.map((inner) => clause(model, inner)))
    if ('all' in given) return { all: await each(given.all) }
    if ('any' in given) return { any: await each(given.any) }
    if ('not' in given) return { not: await clause(model, given.not) }
    if ('some' in given) return { ...given, where: await clause(given.some.model, given.where) }
    if ('test' in given) return { ...given, of: await reach(given.of) }
    const doubtful = Object.keys(given.match).filter((field) => {
      const column = model.columns[field]
      return column && typeOf(column).hasSpellings
    })
    return doubtful.length > 0 ? { match: await mend(model, given.match, doubtful) } : given
  }

  async function reach(given: Reach): Promise<Reach> {
    const target = given.hops.at(-1)?.model
    return target ? { ...given, where: await clause(target, given.where) } : given
  }

  const values: Record<string, Reach> = {}
  for (const [name, value] of Object.entries(query.values ?? {})) values[name] = await reach(value)
  const order = await Promise.all(query.order.map(async (term) => ({ ...term, by: await reach(term.by) })))
  return { ...query, values, order, where: await clause(query.model, query.where) }
}
