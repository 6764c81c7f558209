import type { FieldType } from '../../finder/fields.ts'
import type { FinderClause, Test } from '../../finder/source.ts'
import { toClause } from '../../finder/where.ts'
import { isPlainObject } from '../../support/plain-object.ts'
import { isUpperBound, type Row } from '../rows.ts'
import type { Clause, Reach } from './adapter.ts'
import { columnAt, reachOf } from './reach.ts'
import { type Hop, hopsOf, type ModelSchema, unknown } from './schema.ts'

type Values = Record<string, Reach>

/** A repository's filter, whose fields may be columns, relations, or values named in `with`. */
export function filterClause(model: ModelSchema, filter: Row = {}, values: Values = {}): Clause {
  const all = Object.entries(filter).map(([name, wanted]): Clause => {
    if (Object.hasOwn(model.columns, name)) return { match: { [name]: wanted } }
    const isNested = isPlainObject(wanted) && !isUpperBound(wanted)
    if (Object.hasOwn(values, name) && !isNested) return valueClause(model, name, wanted, values)
    if (!Object.hasOwn(model.relations, name))
      throw unknown(model, 'field', name, { ...model.columns, ...model.relations, ...values })

    const hops = hopsOf(model, name)
    if (wanted === undefined) return { any: [] }
    if (wanted === null) return { not: along(hops, { all: [] }) }
    if (isNested) return along(hops, filterClause(hops.at(-1)?.model as ModelSchema, wanted))
    throw new Error(
      `"${name}" is a relation. Filter by its fields, as in { ${name}: { id } }, or by null for none.`,
    )
  })
  return { all }
}

/** A finder's clause, whose fields may be columns, paths, or values named in `with`. */
export function finderClause(model: ModelSchema, clause: FinderClause, values: Values): Clause {
  if ('all' in clause) return { all: clause.all.map((each) => finderClause(model, each, values)) }
  if ('any' in clause) return { any: clause.any.map((each) => finderClause(model, each, values)) }
  if ('not' in clause) return { not: finderClause(model, clause.not, values) }

  const reach = reachOf(model, clause.field, values)
  if (!isPath(reach)) return { test: clause, of: reach }
  // The test moves to the far table, where its indexes can serve it.
  const { hops, field = '' } = reach
  const isArray = (hops.at(-1)?.model ?? model).columns[field]?.baseColumn
  const test: Test = clause.type === 'string[]' && !isArray ? { ...clause, type: 'string' } : clause
  const passes = { test, of: columnAt(field) }
  return test.operator === 'isNull' && hops.length > 0
    ? { not: along(hops, { not: passes }) }
    : along(hops, passes)
}

function valueClause(model: ModelSchema, name: string, wanted: unknown, values: Values): Clause {
  const reach = reachOf(model, name, values)
  const { type, hops, field = '' } = reach
  const test = (condition: unknown) =>
    finderClause(model, toClause({ [name]: condition }, { [name]: type }), values)
  const choices = isUpperBound(wanted) ? [] : [wanted].flat()
  const none = choices.includes(null) ? [test(null)] : []
  const given = choices.filter((value) => value !== null)

  if (isPath(reach))
    return { any: [...none, along(hops, { match: { [field]: isUpperBound(wanted) ? wanted : given } })] }
  if (isUpperBound(wanted))
    return isOf(type, wanted.lessThan) ? test({ lessThan: wanted.lessThan }) : { any: [] }
  return { any: [...none, test({ oneOf: given.filter((value) => isOf(type, value)) })] }
}

const isOf = (type: FieldType, value: unknown) =>
  type === 'date' ? value instanceof Date : typeof value === type

const isPath = ({ take }: Reach) => take === 'one' || take === 'all'

const along = (hops: Hop<ModelSchema>[], clause: Clause) =>
  hops.reduceRight<Clause>((where, some) => ({ some, where }), clause)
