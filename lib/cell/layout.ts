import { createElement, type FunctionComponent, type ReactNode } from 'react'
import { settings } from '../context/settings.ts'
import { isClientReference, type Props } from '../tree/elements.ts'
import type { Layout } from './types.ts'

export function inLayout(
  content: ReactNode,
  layout: Layout<Props> | undefined,
  props: Props,
  cell: string,
): ReactNode {
  if (!layout) return content
  const component = layout === true ? settings.layout : layout
  if (!component)
    throw new Error(`Cell "${cell}" asks for the app's layout, and there is none. Pass one to configure().`)
  // Props given to a client component are sent to the browser, which should never happen unasked.
  const passed = layout === true || isClientReference(component) ? null : props
  return createElement(component as FunctionComponent, passed, content)
}
