import { createElement, Fragment, type ReactNode } from 'react'
import { isPlainObject } from '../support/plain-object.ts'
import { isClientReference, isElement, standIn, type Element, type Props } from './elements.ts'
import { Expand, type Shape } from './expand.ts'
import { swap } from './swap.ts'

/** The same tree as one client component with one string, since React's payload costs far more for an element. */
export function compact(node: ReactNode): ReactNode {
  const parts: unknown[] = []
  const text = swap(JSON.stringify(shapeOf(node, parts, new Map())))
  return createElement(Expand, { text, parts })
}

/** What JSON cannot hold goes into `parts`, for React to send. */
function shapeOf(node: unknown, parts: unknown[], types: Map<unknown, number>): Shape {
  if (node === undefined) return null
  if (isScalar(node)) return node
  if (Array.isArray(node)) return { list: node.map((child) => shapeOf(child, parts, types)) }
  if (!isElement(node) || !isCompactable(node)) {
    return { part: parts.push(standIn(node as ReactNode)) - 1, key: isElement(node) ? node.key : null }
  }

  const { type, key } = node
  const { children, ...props } = node.props
  if (typeof type === 'function' && !types.has(type)) types.set(type, parts.push(type) - 1)
  const name = typeof type === 'string' ? type : (types.get(type) ?? null)
  return children === undefined ? [name, key, props] : [name, key, props, shapeOf(children, parts, types)]
}

function isCompactable({ type, props }: Element): boolean {
  if (typeof type !== 'string' && type !== Fragment && !isClientReference(type)) return false
  // A client component may take anything as its children, and must get it back unchanged.
  if (typeof type === 'function' && 'children' in props && typeof props.children !== 'string') return false
  for (const name in props) if (name !== 'children' && !isFlatData(props[name], type)) return false
  return true
}

function isFlatData(value: unknown, type: unknown): boolean {
  // JSON drops an undefined prop, which only a host element cannot notice.
  if (isScalar(value) || (value === undefined && typeof type === 'string')) return true
  if (!isPlainObject(value)) return false
  for (const name in value as Props) if (!isScalar(value[name])) return false
  return true
}

const isScalar = (value: unknown): value is string | number | boolean | null =>
  typeof value === 'string' || typeof value === 'boolean' || value === null || Number.isFinite(value)
