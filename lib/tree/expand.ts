'use client'

import { createElement, Fragment, type ElementType, type ReactNode } from 'react'
import { standIn, type Props } from './elements.ts'
import { swap } from './swap.ts'

/** An element is an array. A number for its type or props is the index of a part, and a null type is a fragment. */
export type Shape =
  | string
  | number
  | boolean
  | null
  | { list: Shape[] }
  | { part: number }
  | [type: string | number | null, key: string | null, props: Props | number, children?: Shape]

/** Rebuilds the tree that `compact` took apart. */
export function Expand({ text, parts }: { text: string; parts: unknown[] }): ReactNode {
  function build(shape: Shape): ReactNode {
    if (shape === null || typeof shape !== 'object') return shape
    if ('list' in shape) return shape.list.map((child) => standIn(build(child)))
    if ('part' in shape) return parts[shape.part] as ReactNode

    const [type, key, given, children] = shape
    const props = typeof given === 'number' ? { ...(parts[given] as Props) } : given
    if (key !== null) props.key = key
    if (children !== undefined) props.children = build(children)
    return createElement((typeof type === 'number' ? parts[type] : (type ?? Fragment)) as ElementType, props)
  }
  return build(JSON.parse(swap(text)) as Shape)
}
