import { createElement, type FunctionComponent, type ReactNode } from 'react'
import { settings } from '../context/settings.ts'
import { after, type Awaitable } from '../support/awaitable.ts'
import { isClientReference, type Props } from '../tree/elements.ts'
import { resolve } from '../tree/resolve.ts'
import type { Scope } from '../tree/scope.ts'
import type { Layout } from './types.ts'

export interface Framed {
  cell: { name: string }
  layout: Layout<Props> | undefined
  props: Props
}

export function drawInLayout(content: ReactNode, framed: Framed, scope: Scope): Awaitable<ReactNode> {
  // A live layout would keep an undrawn view, and with it this request's props, in the parent's entry.
  if (!framed.layout || !scope.fill) return inLayout(content, framed)
  return after(resolve(content, scope), (drawn) => inLayout(drawn, framed))
}

export function inLayout(content: ReactNode, { cell, layout, props }: Framed): ReactNode {
  if (!layout) return content
  const component = layout === true ? settings.layout : layout
  if (!component) {
    throw new Error(
      `Cell "${cell.name}" asks for the app's layout, and there is none. Pass one to configure().`,
    )
  }
  // Props given to a client component are sent to the browser, which should never happen unasked.
  const passed = layout === true || isClientReference(component) ? null : props
  return createElement(component as FunctionComponent, passed, content)
}
