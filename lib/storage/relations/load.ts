import type { Row } from '../rows.ts'
import type { Clause, Reader } from './adapter.ts'
import { among, keyOf, pick, sorted } from './keys.ts'
import type { Plan, Related } from './plan.ts'
import type { Hop, ModelSchema } from './schema.ts'

/** Finishes rows that were selected with a plan's values. It makes one query for each hop, however many they are. */
export async function complete(reader: Reader, plan: Plan, rows: Row[]): Promise<Row[]> {
  for (const [name, { take, hops, field = '' }] of Object.entries(plan.values)) {
    const model = hops.at(-1)?.model as ModelSchema
    if (take === 'all') for (const row of rows) row[name] = sorted(model, field, row[name] as unknown[])
  }
  for (const [name, related] of Object.entries(plan.related)) {
    const lists = await listsOf(reader, related, rows)
    for (const [at, row] of rows.entries()) row[name] = isList(related) ? lists[at] : (lists[at]?.[0] ?? null)
  }
  return rows
}

/** What a plan gives for a model that is not stored. */
export function blanksOf({ values, related }: Plan): Row {
  const blanks: Row = { all: [], count: 0, sum: 0, exists: false }
  return Object.fromEntries([
    ...Object.entries(values).map(([name, { take }]) => [name, structuredClone(blanks[take] ?? null)]),
    ...Object.entries(related).map(([name, each]) => [name, isList(each) ? [] : null]),
  ])
}

export const namesIn = ({ values, related }: Plan): string[] => Object.keys({ ...values, ...related })

const isList = ({ hops }: Related) => hops.some(({ many }) => many)

/** The related rows of each parent, in their order. */
async function listsOf(reader: Reader, related: Related, parents: Row[]): Promise<Row[][]> {
  const { hops, where, order, values, fields, limit } = related
  // Through a join table one row may be among the first of several parents, so that list is cut here.
  const cut = hops.length === 1 && limit !== undefined && { limit, per: hops[0]?.to }
  let lists = parents.map((parent) => [parent])
  let rows = parents
  for (const [at, hop] of hops.entries()) {
    const linked: Clause = { match: among(rows, hop.from, hop.to) }
    const query =
      at < hops.length - 1 ? { where: linked, order: [] } : { where: { all: [linked, where] }, order, values }
    const isDeadEnd = rows.every((row) => keyOf(row, hop.from) === undefined)
    rows = isDeadEnd ? [] : await reader.select({ model: hop.model, ...query, ...cut })
    lists = lists.map(follower(hop, rows))
  }
  lists = lists.map((list) => list.slice(0, limit))
  await complete(reader, related, [...new Set(lists.flat())])
  const shown = fields && [...fields, ...namesIn(related)]
  return lists.map((list) => list.map((row) => (shown ? pick(row, shown) : { ...row })))
}

/** Gives a function from some rows to those of `targets` that they lead to: each once, and in the targets' order. */
function follower({ from, to }: Hop<ModelSchema>, targets: Row[]): (rows: Row[]) => Row[] {
  const places = new Map<string | undefined, number[]>()
  for (const [place, target] of targets.entries()) {
    const key = keyOf(target, to)
    if (key !== undefined && !places.get(key)?.push(place)) places.set(key, [place])
  }
  return (rows) =>
    [...new Set(rows.flatMap((row) => places.get(keyOf(row, from)) ?? []))]
      .sort((a, b) => a - b)
      .map((place) => targets[place] as Row)
}
