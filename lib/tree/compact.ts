import { createElement, Fragment, type ReactNode } from 'react'
import { isPlainObject } from '../support/plain-object.ts'
import { isClientReference, isElement, standIn, type Props } from './elements.ts'
import { Expand, type Shape } from './expand.ts'
import { swap } from './swap.ts'

/** The same tree as one client component with one string, since React's payload costs far more for an element. */
export function compact(tree: ReactNode): ReactNode {
  // What JSON cannot hold goes here, for React to send.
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
  return createElement(Expand, { text: swap(JSON.stringify(shapeOf(tree))), parts })
}

function every(values: Props, test: (value: unknown) => boolean): boolean {
  for (const name in values) if (!test(values[name])) return false
  return true
}

const isFlat = (value: unknown) => isScalar(value) || (isPlainObject(value) && every(value, isScalar))

const isScalar = (value: unknown): value is string | number | boolean | null =>
  typeof value === 'string' || typeof value === 'boolean' || value === null || Number.isFinite(value)
