import { Fragment, type ReactNode } from 'react'
import { isPlainObject } from '../support/plain-object.ts'
import { isClientReference, isElement, standIn, type Props } from './elements.ts'

/** An element is an array. A number for its type or props is the index of a part, and a null type is a fragment. */
export type Shape =
  | Scalar
  | { list: Shape[] }
  | { part: number }
  | [type: string | number | null, key: string | null, props: Props | number, children?: Shape]

type Scalar = string | number | boolean | null

/** A resolved tree as a value that JSON can hold, and the parts of it that JSON cannot. */
export function toShape(tree: ReactNode): { shape: Shape; parts: unknown[] } {
  const parts: unknown[] = []
  const types = new Map<unknown, number>()
  const add = (part: unknown) => parts.push(part) - 1

  function shapeOf(node: unknown): Shape {
    if (node === undefined) return null
    if (isScalar(node)) return node
    if (Array.isArray(node)) return { list: node.map(shapeOf) }
    if (!isElement(node)) return { part: add(node) }

    const { type, key } = node
    if (isClientReference(type)) {
      if (!types.has(type)) types.set(type, add(type))
      // JSON drops an undefined prop, which a component may notice.
      return [types.get(type) ?? null, key, every(node.props, isFlat) ? node.props : add(node.props)]
    }
    if (typeof type !== 'string' && type !== Fragment) return { part: add(standIn(node)) }

    const { children, ...attributes } = node.props
    const name = typeof type === 'string' ? type : null
    const props = every(attributes, (value) => value === undefined || isFlat(value))
      ? attributes
      : add(attributes)
    return children === undefined ? [name, key, props] : [name, key, props, shapeOf(children)]
  }
  return { shape: shapeOf(tree), parts }
}

function every(values: Props, test: (value: unknown) => boolean): boolean {
  for (const name in values) if (!test(values[name])) return false
  return true
}

const isFlat = (value: unknown) => isScalar(value) || (isPlainObject(value) && every(value, isScalar))

const isScalar = (value: unknown): value is Scalar =>
  typeof value === 'string' || typeof value === 'boolean' || value === null || Number.isFinite(value)
