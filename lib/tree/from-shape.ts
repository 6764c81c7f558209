import { createElement, Fragment, type ElementType, type ReactNode } from 'react'
import { standIn, type Props } from './elements.ts'
import type { Shape } from './shape.ts'

/** Rebuilds the tree that `toShape` took apart. It takes over the shape's objects, so give it a fresh parse. */
export function fromShape(shape: Shape, parts: readonly unknown[] = []): ReactNode {
  if (shape === null || typeof shape !== 'object') return shape
  if ('list' in shape) return shape.list.map((child) => standIn(fromShape(child, parts)))
  if ('part' in shape) return parts[shape.part] as ReactNode

  const [type, key, given, children] = shape
  const props = typeof given === 'number' ? { ...(parts[given] as Props) } : given
  if (key !== null) props.key = key
  if (children !== undefined) props.children = fromShape(children, parts)
  return createElement((typeof type === 'number' ? parts[type] : (type ?? Fragment)) as ElementType, props)
}
