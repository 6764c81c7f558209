import type { FieldType } from '../../finder/fields.ts'
import type { Reach } from './adapter.ts'
import { fieldTypeOf, type ModelSchema, pathOf } from './schema.ts'

export const columnAt = (field: string): Reach => ({ take: 'one', hops: [], field, where: { all: [] } })

/** What a name stands for: a value that was given that name, a column, or a path such as "tags.name". */
export function reachOf(
  model: ModelSchema,
  name: string,
  values: Record<string, Reach> = {},
  purpose?: 'sort',
): Reach & { type: FieldType } {
  const reach = Object.hasOwn(values, name) ? (values[name] as Reach) : pathTo(model, name)
  if (purpose === 'sort' && reach.take === 'all') {
    throw new Error(
      `A row has many values of "${name}", so it cannot be sorted by. Name their min, max or count in \`with\`, and sort by that.`,
    )
  }
  return { ...reach, type: typeOf(model, reach) }
}

function pathTo(model: ModelSchema, path: string): Reach {
  const { hops, field } = pathOf(model, path)
  return { ...columnAt(field), hops, take: hops.some(({ many }) => many) ? 'all' : 'one' }
}

function typeOf(model: ModelSchema, { take, hops, field }: Reach): FieldType {
  if (take === 'exists') return 'boolean'
  return field === undefined ? 'number' : fieldTypeOf(hops.at(-1)?.model ?? model, field)
}
