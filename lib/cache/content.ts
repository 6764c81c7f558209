import type { ReactNode } from 'react'
import { isClientReference, isElement } from '../tree/elements.ts'
import type { Sheet } from '../tree/sheet.ts'
import { toSheet } from './template.ts'

/** What an entry shows. */
export interface Content {
  sheet: Sheet
  /** Starts every id that `useId()` made in the tree. */
  idPrefix?: string
  /** Set when the tree is text, nothing or one live child, which is sent as it is. */
  isBare: boolean
  /** Set when it is only tags that hold no state, so nothing is lost if a browser mounts them anew. */
  isInert: boolean
  /** The tree as it is sent outside a list, once it has been. */
  alone?: ReactNode
}

export function contentOf(tree: ReactNode, cell: string, idPrefix: string | undefined): Content {
  const sheet = toSheet(tree, cell, idPrefix)
  const isBare = isElement(tree) ? !isDrawn(tree.type) : !Array.isArray(tree)
  return { sheet, idPrefix, isBare, isInert: isInert(tree) }
}

const isDrawn = (type: unknown) =>
  typeof type === 'string' || typeof type === 'symbol' || isClientReference(type)

const CONTROLS = new Set<unknown>(['form', 'button', 'input', 'select', 'textarea', 'details', 'dialog'])

function isInert(node: unknown): boolean {
  if (Array.isArray(node)) return node.every(isInert)
  if (!isElement(node)) return true
  const isTag = typeof node.type === 'string' || typeof node.type === 'symbol'
  return isTag && !CONTROLS.has(node.type) && isInert(node.props.children)
}
