import { ParseError } from '../representer/errors.ts'
import { variantOf, type Shape } from '../representer/shape.ts'

/** The paths in `?include=`. One that names no relationship is a `ParseError`. */
export function includedPaths(shape: Shape, query: URLSearchParams): string[] | undefined {
  const paths = query.get('include')?.split(',').filter(Boolean)
  const unknown = paths?.find((path) => !canInclude(shape, path.split('.')))
  if (unknown) throw new ParseError(`has no relationship "${unknown}" to include`)
  return paths
}

function canInclude(shape: Shape, path: string[]): boolean {
  if (path.length === 0) return true
  if (shape.kind === 'list') return canInclude(shape.item, path)
  if (shape.kind === 'scalar' || shape.kind === 'map') return false
  return variantOf(shape, () => undefined).properties.some(
    ({ key, shape: inner, options }) =>
      options.embedded && key === path[0] && canInclude(inner, path.slice(1)),
  )
}
