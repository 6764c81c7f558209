import { isPlainObject } from '../../support/plain-object.ts'
import type { Row } from '../rows.ts'
import type { Clause, Order, Reach } from './adapter.ts'
import { filterClause } from './clauses.ts'
import { columnAt, reachOf } from './reach.ts'
import { fieldTypeOf, type Hop, hopsOf, knownField, type ModelSchema, type OwnedList } from './schema.ts'

/** What is loaded with a model. Values come in the model's own query, and related rows in one for each hop. */
export interface Plan {
  values: Record<string, Reach>
  related: Record<string, Related>
}

export interface Related extends Plan {
  hops: Hop<ModelSchema>[]
  where: Clause
  order: Order[]
  limit?: number
  fields?: string[]
}

interface Wanted {
  fields?: string[]
  where?: Row
  sort?: string[]
  limit?: number
  with?: object
}

const TAKES = ['count', 'exists', 'sum', 'average', 'min', 'max'] as const
const WANTED = ['fields', 'where', 'sort', 'limit', 'with']

/** Reads the argument of `with`. */
export function planOf(model: ModelSchema, extras: object, lists = model.children): Plan {
  const plan: Plan = { values: {}, related: {} }
  for (const [name, extra] of Object.entries(extras)) {
    const take = TAKES.find((each) => isPlainObject(extra) && each in extra)
    if (
      Object.hasOwn(model.columns, name) ||
      (Object.hasOwn(lists, name) && (take || typeof extra === 'string'))
    )
      throw new Error(`"${model.id}" has a field "${name}". Give that entry of \`with\` another name.`)
    if (typeof extra === 'string') plan.values[name] = valueAt(model, name, extra)
    else if (take) plan.values[name] = summaryOf(model, take, only(extra, [take, 'where'], name))
    else
      plan.related[name] = relatedOf(
        model,
        name,
        extra === true ? {} : only(extra, WANTED, name),
        lists[name],
      )
  }
  return plan
}

/** The plan for a model's children, which are read whenever it is. */
export function childrenOf(model: ModelSchema, lists = model.children): Plan['related'] {
  const entries = Object.entries(lists).map(([name, list]) => [name, relatedOf(model, name, {}, list)])
  return Object.fromEntries(entries)
}

/** Terms such as "-createdAt", and then the key, so that equal rows keep one order. */
export function orderOf(model: ModelSchema, terms: string[] = [], values: Plan['values'] = {}): Order[] {
  const order = terms.map((term) => {
    const by = reachOf(model, term.replace(/^-/, ''), values, 'sort')
    return { by, type: by.type, descending: term.startsWith('-'), folded: by.type === 'string' }
  })
  const descending = order.at(-1)?.descending ?? false
  const key = model.key.map((field) => ({ by: columnAt(field), type: fieldTypeOf(model, field) }))
  return [...order, ...key.map((term) => ({ ...term, descending, folded: false }))]
}

function relatedOf(model: ModelSchema, name: string, wanted: Wanted, list?: OwnedList): Related {
  const { limit } = wanted
  if (limit !== undefined && !(Number.isSafeInteger(limit) && limit >= 0))
    throw new Error(`The limit of "${name}" must be a whole number.`)
  if (list && (wanted.where || wanted.fields || limit !== undefined)) {
    throw new Error(
      `The ${name} of "${model.id}" are its children, and saving a part of that list would delete the rest. Leave out \`where\`, \`limit\` and \`fields\`.`,
    )
  }
  const hops = hopsOf(model, name)
  const target = hops.at(-1)?.model as ModelSchema
  const { values, related } = planOf(target, wanted.with ?? {}, list?.children ?? {})
  return {
    hops,
    limit,
    values,
    related: { ...(list && childrenOf(target, list.children)), ...related },
    where: filterClause(target, wanted.where, values),
    order: orderOf(target, wanted.sort ?? (list?.position ? [list.position] : []), values),
    fields: wanted.fields?.map((field) => knownField(target, field)),
  }
}

function valueAt(model: ModelSchema, name: string, path: string): Reach {
  const reach = reachOf(model, path)
  const column = reach.hops.at(-1)?.model.columns[reach.field as string]
  if (column && !(reach.take === 'all' && (column.baseColumn || column.columnType === 'PgJson'))) return reach
  throw new Error(
    `"${name}" cannot be read from "${path}". Give a path through a relation to a column of single values.`,
  )
}

function summaryOf(model: ModelSchema, take: (typeof TAKES)[number], extra: Row): Reach {
  const path = String(extra[take])
  const isOfRows = take === 'count' || take === 'exists'
  const { hops, field } = isOfRows ? { hops: hopsOf(model, path), field: undefined } : reachOf(model, path)
  const target = hops.at(-1)?.model
  if (!target) throw new Error(`The ${take} of "${path}" needs a relation, as in "reviews.rating".`)
  if (field && (take === 'sum' || take === 'average') && fieldTypeOf(target, field) !== 'number')
    throw new Error(`"${path}" is not a number, so it has no ${take}.`)
  return { take, hops, field, where: filterClause(target, extra.where as Row | undefined) }
}

/** A misspelt `where` would otherwise load every row. */
function only(extra: unknown, known: string[], name: string): Row {
  if (isPlainObject(extra) && Object.keys(extra).every((key) => known.includes(key))) return extra
  throw new Error(`"${name}" in \`with\` must be true, a path, or an object of: ${known.join(', ')}.`)
}
