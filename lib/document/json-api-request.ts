import { mapObjects, toProperty, variantOf, type Document, type Shape } from '../representer/shape.ts'
import { remembered } from '../representer/sides.ts'
import { idAfterType, segmentsOf } from './json-api-names.ts'

/** A client's shape, with the id of each resource in it. A client has to name what it changes, read-only or not. */
export const withIds: (shape: Shape) => Shape = remembered((shape) =>
  mapObjects(shape, (object) => {
    if (!object.mirrored) return object
    const properties = object.properties.map((property) => {
      const { name, key, shape: inner, options } = property
      if (key === 'id') return toProperty(name, inner, { as: key })
      return options.embedded ? { ...property, shape: withIds(inner) } : property
    })
    const lacksId = !properties.some(({ name, key }) => key === 'id' || name === 'id')
    return { ...object, properties: lacksId ? [toProperty('id', ANY), ...properties] : properties }
  }),
)

const ANY: Shape = { kind: 'scalar', name: 'json', render: undefined, parse: (value) => value }

/** The id of the resource at an address: the segment after its type, or else the last, if that can be an id. */
export function idInAddress(shape: Shape, document: Document, url: URL): string | undefined {
  if (shape.kind !== 'object' && shape.kind !== 'choice') return undefined
  const { name, plural, properties, input } = variantOf(shape, (key) => document[key])
  const segments = segmentsOf(url)
  const id = idAfterType(shape, segments) ?? segments.at(-1)
  // "/profile" holds the only one of its kind.
  if (id === name || id === plural) return undefined

  const type = [...properties, ...(input?.properties ?? [])].find(
    (each) => each.key === 'id' && each.shape !== ANY,
  )?.shape
  const isNumeric = type?.kind === 'scalar' && (type.name === 'integer' || type.name === 'number')
  return isNumeric && !/^-?\d+$/.test(id ?? '') ? undefined : id
}
