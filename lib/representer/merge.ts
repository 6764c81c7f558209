import type { Document, Property, Shape } from './shape.ts'

/** A copy of `existing` with parsed changes applied. Objects merge, and rows of a list are matched by id. */
export function merge(shape: Shape, existing: unknown, changes: unknown): unknown {
  if (!isObject(existing) || !isObject(changes)) return changes
  switch (shape.kind) {
    case 'scalar':
      return changes
    case 'list': {
      const rows = Array.isArray(existing) ? existing : []
      const byId = new Map(rows.filter((row) => row?.id !== undefined).map((row) => [row.id, row]))
      return (changes as unknown as Document[]).map((row) => merge(shape.item, byId.get(row.id), row))
    }
    case 'map':
      return mergeKeys(existing, changes, () => shape.item)
    case 'object':
      return mergeKeys(existing, changes, (name) => shapeOf(name, shape.properties))
    case 'choice': {
      const variant = shape.variants.get(String(changes[shape.key]))
      const isSameKind = shape.choose(existing as never, {} as never) === changes[shape.key]
      return variant && isSameKind ? merge(variant, existing, changes) : changes
    }
  }
}

function mergeKeys(existing: Document, changes: Document, shapeAt: (key: string) => Shape | undefined) {
  const merged = Object.entries(changes).map(([key, value]) => {
    const shape = shapeAt(key)
    return [key, shape && Object.hasOwn(existing, key) ? merge(shape, existing[key], value) : value]
  })
  return Object.setPrototypeOf(
    { ...existing, ...Object.fromEntries(merged) },
    Object.getPrototypeOf(existing),
  )
}

function shapeOf(name: string, properties: readonly Property[]): Shape | undefined {
  for (const { shape, ...property } of properties) {
    const isGroup = property.options.group && shape.kind === 'object'
    const found = isGroup ? shapeOf(name, shape.properties) : property.name === name && shape
    if (found) return found
  }
}

const isObject = (value: unknown): value is Document => typeof value === 'object' && value !== null
