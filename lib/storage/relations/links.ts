import { type Column, Unfit } from '../columns/column.ts'
import { kept, refusal } from '../columns/values.ts'
import { isStorageError, StorageError } from '../errors.ts'
import { exactly, type Row } from '../rows.ts'
import type { Adapter, Reach } from './adapter.ts'
import { distinct, sorted, tokenOf } from './keys.ts'
import { type Hop, isUnique, type ModelSchema } from './schema.ts'
import { withSlug } from './slug.ts'

/** A list that is kept as rows of a join table, and can be written. */
export interface Link {
  join: Hop<ModelSchema>
  /** The join table's field that holds a value, or points at the row that does. */
  held: string
  /** Where the values are, if not in the join table itself. */
  target?: { model: ModelSchema; key: string; field: string; creates: boolean }
}

/** A list can be written if it goes through a join table. Writing "comments.author.id" would delete comments. */
export function linkOf({ take, hops: [join, hop, further], field = '' }: Reach): Link | undefined {
  if (take !== 'all' || !join?.many || join.model.derivedFrom || further) return undefined
  if (!hop) return isJoin(join.model, [...join.to, field]) ? { join, held: field } : undefined

  const { model, from, to, many } = hop
  const [held = '', key = ''] = [from[0], to[0]]
  if (many || from.length > 1 || !isUnique(model, [field]) || !isJoin(join.model, [...join.to, held]))
    return undefined
  const creates = field !== key && suffice(model, model.slug?.from === field ? [field, 'slug'] : [field])
  return { join, held, target: { model, key, field, creates } }
}

/** Makes a parent's join rows say `list`. Rows that stay are not touched. The caller has locked the parent. */
export async function saveLinks(adapter: Adapter, name: string, link: Link, parent: Row, list: unknown) {
  const { join, held } = link
  const values = valuesOf(name, link, list)
  const own = ownKey(link, parent)
  try {
    const wanted = link.target ? await keysOf(adapter, link.target, values) : values
    const stored = await adapter.distinct(join.model, held, { match: exactly(own) })
    const gone = without(stored, wanted)
    if (gone.length > 0) await adapter.writer(join.model).deleteWhere({ ...exactly(own), [held]: gone })
    const added = without(wanted, stored).map((value) => ({ ...own, [held]: value }))
    if (added.length === 0) return
    await adapter.insertMissing(join.model, added)
    // Another unique key of the join table may have kept a row out.
    const linked = await adapter.distinct(join.model, held, { match: exactly(own) })
    if (without(wanted, linked).length > 0) throw new StorageError('taken')
  } catch (error) {
    if (!isStorageError(error)) throw error
    throw new StorageError(error.reason, [name], { cause: error, problem: error.problem, path: [name] })
  }
}

export const ownKey = ({ join }: Link, parent: Row): Row =>
  Object.fromEntries(join.from.map((field, at) => [join.to[at], parent[field]]))

/** Each value once, as its column spells it. All writers go in one order, so none waits for another in a circle. */
function valuesOf(name: string, { join, held, target }: Link, list: unknown): unknown[] {
  if (!Array.isArray(list ?? [])) throw refusal([name], new Unfit('must be a list'))
  const { model, field } = target ?? { model: join.model, field: held }
  const values = ((list ?? []) as unknown[]).map((given, at) => {
    const value = given == null ? new Unfit("can't be blank") : kept(model.columns[field] as Column, given)
    if (!(value instanceof Unfit)) return value
    throw target && !target.creates ? new StorageError('missing', [name]) : refusal([name, at], value)
  })
  return sorted(model, field, distinct(values))
}

async function keysOf(adapter: Adapter, target: NonNullable<Link['target']>, values: unknown[]) {
  const { model, key, field, creates } = target
  const find = () => adapter.select({ model, where: { match: { [field]: values } }, order: [] })
  let rows = values.length > 0 ? await find() : []
  if (creates && rows.length < values.length) {
    const known = rows.map((row) => row[field])
    await create(
      adapter,
      model,
      without(values, known).map((value) => ({ [field]: value })),
    )
    rows = await find()
  }
  if (rows.length < values.length) throw new StorageError(creates ? 'taken' : 'missing')
  return sorted(
    model,
    key,
    rows.map((row) => row[key]),
  )
}

async function create(adapter: Adapter, model: ModelSchema, rows: Row[]): Promise<void> {
  if (!model.slug) return adapter.insertMissing(model, rows)
  for (const row of rows) {
    await withSlug(adapter, model, row, undefined, adapter.writer(model).insert).catch((error: unknown) => {
      if (!isStorageError(error) || error.reason !== 'taken') throw error
    })
  }
}

function without(values: unknown[], others: unknown[]): unknown[] {
  const known = new Set(others.map(tokenOf))
  return values.filter((value) => !known.has(tokenOf(value)))
}

/** Whether a table only links: a pair can occur once, or a row has nothing else that someone wrote. */
const isJoin = (model: ModelSchema, pair: string[]) =>
  isUnique(model, pair)
    ? suffice(model, pair)
    : Object.entries(model.columns).every(([field, { hasDefault }]) => hasDefault || pair.includes(field))

/** Whether a row can be inserted with only these fields. */
const suffice = ({ columns }: ModelSchema, fields: string[]) =>
  Object.entries(columns).every(
    ([field, { notNull, hasDefault, generated }]) =>
      fields.includes(field) || !notNull || hasDefault || generated,
  )
