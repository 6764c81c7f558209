import { invalid, within } from './errors.ts'
import { asObject, parseValue } from './parse.ts'
import { renderValue } from './render.ts'
import { toScalar } from './scalars.ts'
import { select } from './selection.ts'
import type { Shape } from './shape.ts'
import { inputOf, mirrorOf } from './sides.ts'
import type { Call, Representer, Type } from './types.ts'

/** The methods that every representer has, whatever its shape. */
export function fromShape(shape: Shape): Representer {
  return {
    shape,
    render(model, call = {}) {
      const rendered = renderBare(shape, model, call)
      const root = rootOf(rendered.shape)
      return root ? { [root]: rendered.document } : rendered.document
    },
    parse: (document, call = {}) => parseRooted(shape, document, call),
    view(model, call = {}) {
      const rendered = renderBare(shape, model, call)
      return parseBare(mirrorOf(rendered.shape), rendered.document, {})
    },
  }
}

/** Renders without the wrapping root. Gives the shape it used too, which is a list's when given many. */
export function renderBare(declared: Shape, model: unknown, call: Call): { shape: Shape; document: unknown } {
  const isMany = Array.isArray(model) && (declared.kind === 'object' || declared.kind === 'choice')
  const root = declared.kind === 'object' && declared.root ? declared.plural : undefined
  const shape = select(isMany ? { kind: 'list', item: declared, root } : declared, call)
  return { shape, document: renderValue(shape, model, { ...call, options: call.options ?? {} }) }
}

export function parseBare(shape: Shape, document: unknown, call: Call, existing?: unknown): unknown {
  return parseValue(
    select(inputOf(shape), call),
    document,
    { ...call, options: call.options ?? {} },
    existing,
  )
}

export function parseRooted(shape: Shape, document: unknown, call: Call, existing?: unknown): unknown {
  const root = rootOf(inputOf(shape))
  if (!root) return parseBare(shape, document, call, existing)
  const inner = asObject(document)[root]
  try {
    if (inner === undefined) throw invalid('is missing')
    return parseBare(shape, inner, call, existing)
  } catch (error) {
    throw within(root, error, { isRoot: true })
  }
}

export const rootOf = (shape: Shape) => ('root' in shape ? shape.root : undefined)

export function toShape(type: Type): Shape {
  if (!type) throw new Error('A property has no type. If it is a representer, check for a circular import.')
  return typeof type === 'object' && 'shape' in type ? type.shape : toScalar(type)
}
