import * as React from 'react'
import { isPlainObject } from '../support/plain-object.ts'
import { isClientReference, isElement, mapLeaves, standIn, type Element, type Props } from './elements.ts'
import { Mark, type ElementShape, type Scalar, type Shape, type Shapes } from './from-shape.ts'

// React checks for tainted values as it writes its payload, so with that on it must see each client component's props.
const checksTaint = 'experimental_taintObjectReference' in { ...React }

/** Takes a resolved tree apart. Text that holds `idPrefix` differs for each use, so it becomes a part. */
export function toShape(
  tree: unknown,
  idPrefix?: string,
): { shape: Shape; types: unknown[]; parts: unknown[] } {
  const types: unknown[] = []
  const parts: unknown[] = []
  const parents: object[] = []
  const part = (value: unknown): Shape => [Mark.part, parts.push(value) - 1]
  const indexOf = (type: unknown) => (types.includes(type) ? types.indexOf(type) : types.push(type) - 1)

  function shapeOf(value: unknown): Shape {
    if (idPrefix && typeof value === 'string' && value.includes(idPrefix)) return part(value)
    if (isScalar(value)) return value
    if (value === undefined) return [Mark.undefined]
    if (isClientReference(value)) return [Mark.type, indexOf(value)]
    if (isElement(value)) return isLive(value) ? part(standIn(value)) : elementShape(value)
    if (value instanceof Date && isScalar(value.getTime())) return [Mark.date, value.getTime()]
    if (!(Array.isArray(value) || isData(value)) || parents.includes(value)) return part(value)

    parents.push(value)
    const shape: Shape = Array.isArray(value) ? [Mark.list, ...Array.from(value, shapeOf)] : shapesOf(value)
    parents.pop()
    return shape
  }

  function elementShape({ type, key, props }: Element): ElementShape {
    const name = isClientReference(type) ? indexOf(type) : (nameOf(type) as string)
    const attributes = shapesOf(props, 'children')
    return 'children' in props ? [name, key, attributes, shapeOf(props.children)] : [name, key, attributes]
  }

  function shapesOf(object: Props, except?: string): Shapes {
    const shapes: Shapes = {}
    for (const name in object) if (name !== except) shapes[name] = shapeOf(object[name])
    return shapes
  }

  return { shape: shapeOf(tree), types, parts }
}

/** The type in a shape of a tag, or of one of React's own components. */
export function nameOf(type: unknown): string | undefined {
  if (typeof type === 'string') return /^[a-z]/i.test(type) ? type : undefined
  if (type === React.Fragment) return ''
  const name = typeof type === 'symbol' ? Symbol.keyFor(type) : undefined
  return name && `$${name}`
}

export const isScalar = (value: unknown): value is Scalar =>
  typeof value === 'string' ||
  typeof value === 'boolean' ||
  value === null ||
  (Number.isFinite(value) && !Object.is(value, -0))

export const isElementShape = (shape: Shape | undefined): shape is ElementShape =>
  Array.isArray(shape) && !MARKS.has(shape[0])

export const isListShape = (shape: Shape | undefined): shape is [string, ...Shape[]] =>
  Array.isArray(shape) && shape[0] === Mark.list

const MARKS = new Set<unknown>(Object.values(Mark))

/** Whether the element must be left to React in each request. */
function isLive({ type, key, props }: Element): boolean {
  if (key !== null && typeof key !== 'string') return true
  if (!isClientReference(type)) return nameOf(type) === undefined
  // React may send a part late, as a placeholder that the component around it could not clone.
  let isGivenLive = checksTaint
  mapLeaves(props, (leaf) => ((isGivenLive ||= isElement(leaf) && isLive(leaf)), leaf))
  return isGivenLive
}

const isData = (value: unknown): value is Props =>
  isPlainObject(value) &&
  !('$$typeof' in value || 'then' in value || 'toJSON' in value || Object.hasOwn(value, '__proto__'))
