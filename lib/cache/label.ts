import { cloneElement, type ReactNode } from 'react'
import { isElement } from '../tree/elements.ts'

/** In development, writes on a cell's root element which cell drew it and whether it came from the cache. */
export function label(
  node: ReactNode,
  { cell, view }: { cell: string; view: string },
  status?: string,
): ReactNode {
  if (!isElement(node) || typeof node.type !== 'string') return node
  return cloneElement(node, {
    'data-cell': view === 'show' ? cell : `${cell}#${view}`,
    'data-cell-cache': status,
  })
}
