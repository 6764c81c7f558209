'use client'

import type { ReactNode } from 'react'
import { fromShape } from './from-shape.ts'
import type { Shape } from './shape.ts'
import { swap } from './swap.ts'

/** Draws the tree that `compact` sent. */
export function Expand({ text, parts }: { text: string; parts: unknown[] }): ReactNode {
  return fromShape(JSON.parse(swap(text)) as Shape, parts)
}
