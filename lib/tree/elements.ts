import {
  cloneElement,
  createElement,
  Fragment,
  isValidElement,
  type ReactElement,
  type ReactNode,
} from 'react'
import { isPlainObject } from '../support/plain-object.ts'

export type Props = Record<string, unknown>
export type Element = ReactElement<Props>

export const isElement = (value: unknown): value is Element => isValidElement(value)

/** Whether this stands for an export of a 'use client' module, which the server cannot call. */
export const isClientReference = (type: unknown): boolean =>
  markOf(type) === Symbol.for('react.client.reference')

export const markOf = (type: unknown): unknown =>
  (type as { $$typeof?: unknown } | null | undefined)?.$$typeof

/** A copy of the element with some props replaced. */
export const withProps = (element: Element, props: Props): Element => standIn(cloneElement(element, props))

/** Keeps React from asking for a key on a node that takes the place of a child that needed none. */
export function standIn<Node extends ReactNode>(node: Node): Node {
  // React notes on an element that it was once passed as a single child.
  if (process.env.NODE_ENV !== 'production') createElement(Fragment, null, node)
  return node
}

export function withKey(node: ReactNode, key: string | null): ReactNode {
  if (key === null || node === null || typeof node !== 'object') return node
  if (!isElement(node)) return createElement(Fragment, { key }, node)
  return cloneElement(node, { key: node.key === null ? key : `${key},${node.key}` })
}

/**
 * Replaces what is found inside arrays and plain objects, and copies only what changed.
 * An element counts as a leaf.
 */
export function mapLeaves(
  value: unknown,
  replace: (leaf: unknown) => unknown,
  path: unknown[] = [],
): unknown {
  const isList = Array.isArray(value)
  if (!isList && (isElement(value) || !isPlainObject(value))) return replace(value)
  if (path.includes(value)) return value

  const source = value as Props
  let copy: Props | undefined
  path.push(value)
  for (const name of Object.keys(source)) {
    const mapped = mapLeaves(source[name], replace, path)
    if (Object.is(mapped, source[name])) continue
    copy ??= (isList ? [...value] : { ...source }) as Props
    copy[name] = mapped
  }
  path.pop()
  return copy ?? value
}

/** Like `mapLeaves`, and also looks into the props of each element that `replace` leaves as it is. */
export function mapTree(tree: unknown, replace: (leaf: unknown) => unknown): unknown {
  return mapLeaves(tree, (leaf) => {
    const replaced = replace(leaf)
    if (replaced !== leaf || !isElement(leaf)) return replaced
    const props = mapTree(leaf.props, replace) as Props
    return props === leaf.props ? leaf : withProps(leaf, props)
  })
}
