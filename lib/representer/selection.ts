import { mapObjects, type Shape } from './shape.ts'
import type { Call } from './types.ts'

/** The shape with only the properties that a call includes and does not exclude. */
export function select(shape: Shape, { include, exclude = [] }: Call): Shape {
  if (!include && exclude.length === 0) return shape
  for (const path of [...(include ?? []), ...exclude]) {
    // A misspelt exclusion would let the property through.
    if (!hasPath(shape, path.split('.'))) {
      throw new Error(`Can't include or exclude "${path}": the representer declares no such property.`)
    }
  }
  return narrow(shape, include, exclude)
}

function narrow(shape: Shape, include: readonly string[] | undefined, exclude: readonly string[]): Shape {
  return mapObjects(shape, (object) => ({
    ...object,
    properties: object.properties.flatMap((property) => {
      const { name, options } = property
      // A group's fields, and a page's items, are named as if they stood by themselves.
      if (object.page && name !== 'items') return property
      if (options.group || object.page)
        return { ...property, shape: narrow(property.shape, include, exclude) }

      const inner = include?.includes(name) ? undefined : include && below(name, include)
      if (exclude.includes(name) || inner?.length === 0) return []
      return { ...property, shape: narrow(property.shape, inner, below(name, exclude)) }
    }),
  }))
}

const below = (name: string, paths: readonly string[]) =>
  paths.filter((path) => path.startsWith(`${name}.`)).map((path) => path.slice(name.length + 1))

function hasPath(shape: Shape, path: string[]): boolean {
  if (path.length === 0) return true
  if (shape.kind === 'scalar') return false
  if (shape.kind === 'choice') return [...shape.variants.values()].some((each) => hasPath(each, path))
  if (shape.kind !== 'object') return hasPath(shape.item, path)
  if (shape.page) return hasPath(shape.page.item, path)
  return shape.properties.some(({ name, shape: inner, options }) =>
    options.group ? hasPath(inner, path) : name === path[0] && hasPath(inner, path.slice(1)),
  )
}
