import { createElement, type ReactNode } from 'react'
import { Expand } from './expand.ts'
import { toShape } from './shape.ts'
import { swap } from './swap.ts'

/** The same tree as one client component with one string, since React's payload costs far more for an element. */
export function compact(tree: ReactNode): ReactNode {
  const { shape, parts } = toShape(tree)
  return createElement(Expand, { text: swap(JSON.stringify(shape)), parts })
}
