import { createElement, Fragment, type ElementType, type ReactNode } from 'react'
import { standIn, type Props } from './elements.ts'

/**
 * A resolved tree as a value that JSON can hold. An array is an element, or else starts with one of `Mark`.
 * An element's type is a tag name, the index of a client component, '' for a fragment, or '$' and a symbol's name.
 */
export type Shape = Scalar | Shapes | ElementShape | [mark: string, ...Shape[]]
export type Scalar = string | number | boolean | null
export type Shapes = { [name: string]: Shape }
export type ElementShape = [type: string | number, key: string | null, props: Shapes, children?: Shape]

export const Mark = { list: '[', part: '#', type: '&', date: '@', undefined: '!', built: '=' } as const

/** What a shape refers to, since JSON cannot hold it. */
export interface Sources {
  /** Client components. */
  types: readonly unknown[]
  /** Whatever may differ between two uses of the shape, such as a slot's content. */
  parts?: readonly unknown[]
}

/** Rebuilds the tree that `toShape` took apart. */
export const fromShape = (shape: Shape, sources: Sources): ReactNode => valueOf(shape, sources) as ReactNode

function valueOf(shape: Shape, sources: Sources): unknown {
  if (shape === null || typeof shape !== 'object') return shape
  if (!Array.isArray(shape)) return objectOf(shape, sources)
  switch (shape[0]) {
    case Mark.list:
      return shape.slice(1).map((item) => standIn(fromShape(item as Shape, sources)))
    case Mark.part:
      return sources.parts?.[shape[1] as number]
    case Mark.type:
      return sources.types[shape[1] as number]
    case Mark.built:
      return shape[1]
    case Mark.date:
      return new Date(shape[1] as number)
    case Mark.undefined:
      return undefined
  }
  const [type, key, attributes, children] = shape as ElementShape
  const props = objectOf(attributes, sources)
  if (key !== null) props.key = key
  if (children !== undefined) props.children = valueOf(children, sources)
  return standIn(createElement(typeOf(type, sources) as ElementType, props))
}

function objectOf(shapes: Shapes, sources: Sources): Props {
  const object: Props = {}
  for (const name in shapes) object[name] = valueOf(shapes[name] as Shape, sources)
  return object
}

function typeOf(type: string | number, { types }: Sources): unknown {
  if (typeof type === 'number') return types[type]
  if (type === '') return Fragment
  return type[0] === '$' ? Symbol.for(type.slice(1)) : type
}
