import type { ReactNode } from 'react'
import { fromShape, type Shape } from './from-shape.ts'
import { swap } from './swap.ts'

/**
 * A tree as text, which is how the cache holds it and how it crosses React's payload, where an element costs far
 * more than its characters. The cards of one cell share a template, and each has only its own values.
 */
export interface Sheet {
  template: Template
  /** The JSON for each gap in the template, with `GAP` between them. */
  values: string
  parts?: readonly unknown[]
}

export interface Template {
  /** A shape's JSON, with `GAP` where a value goes. */
  text: string
  types: readonly unknown[]
  /** Set in development, for messages. */
  cell?: string
}

/** JSON has no raw tab. */
export const GAP = '\t'

export function shapeOfSheet({ template, values }: Sheet): Shape {
  const filling = values.split(GAP)
  let next = 0
  return JSON.parse(swap(template.text.replaceAll(GAP, () => filling[next++] as string))) as Shape
}

export const fromSheet = (sheet: Sheet): ReactNode =>
  fromShape(shapeOfSheet(sheet), { types: sheet.template.types, parts: sheet.parts })
