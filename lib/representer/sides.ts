import type { AnyPropertyOptions } from './property-options.ts'
import { mapObjects, toProperty, type ObjectShape, type Shape } from './shape.ts'

/** The shape to parse with: each object's input shape, where it has one. */
export const inputOf: (shape: Shape) => Shape = remembered((shape) =>
  mapObjects(shape, (object) => {
    const { properties, ...rest } = object.input ?? object
    return { ...rest, properties: properties.map((each) => ({ ...each, shape: inputOf(each.shape) })) }
  }),
)

/**
 * The same documents from a client's side: it parses what the server renders, and renders what the server parses.
 * Getters, filters and conditions are the server's business, so they are left out.
 */
export const mirrorOf: (shape: Shape) => Shape = remembered((shape) => {
  const mirrored = mapObjects(shape, (object) => ({
    ...mirrorObject(object.input ?? object),
    input: mirrorObject(object),
  }))
  return byTag(mirrored)
})

function mirrorObject({ input: _, properties, ...rest }: ObjectShape): ObjectShape {
  return {
    ...rest,
    links: [],
    mirrored: true,
    properties: properties.map(({ name, shape, options }) =>
      toProperty(name, mirrorOf(shape), mirror(options)),
    ),
  }
}

function mirror({ readOnly, writeOnly, ...options }: AnyPropertyOptions): AnyPropertyOptions {
  const { as, nullable, group, embedded, foreignKey, meta, xml, flow } = options
  const kept = { as, nullable, group, embedded, foreignKey, meta, xml, flow }
  const entries = Object.entries({ ...kept, readOnly: writeOnly, writeOnly: readOnly })
  return Object.fromEntries(entries.filter(([, value]) => value))
}

/** A client has no models to choose by, only the tag. */
function byTag(shape: Shape): Shape {
  if (shape.kind === 'list' || shape.kind === 'map') return { ...shape, item: byTag(shape.item) }
  if (shape.kind !== 'choice') return shape
  return { ...shape, choose: (value: Record<string, unknown>) => value[shape.key] }
}

export function remembered(derive: (shape: Shape) => Shape) {
  const known = new WeakMap<Shape, Shape>()
  return (shape: Shape) => {
    if (!known.has(shape)) known.set(shape, derive(shape))
    return known.get(shape) as Shape
  }
}
