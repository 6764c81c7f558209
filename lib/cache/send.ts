import { createElement, type ReactNode } from 'react'
import { isElement, mapLeaves, standIn, withProps, type Element, type Props } from '../tree/elements.ts'
import { Expand, ExpandList } from '../tree/expand.ts'
import { Mark } from '../tree/from-shape.ts'
import { canHoldHtml } from '../tree/html.ts'
import { writeRows, type Row } from '../tree/rows.ts'
import type { Sheet } from '../tree/sheet.ts'
import { swap } from '../tree/swap.ts'
import { toSheet } from './template.ts'

/** A tree as it goes to a browser by itself. Its top stays elements, which a component around it may clone. */
export function sendAlone(tree: ReactNode, cell: string, idPrefix?: string): ReactNode {
  function send(node: unknown): ReactNode {
    if (Array.isArray(node)) return node.map(send)
    if (!isElement(node)) return node as ReactNode
    const { children } = node.props
    if (!canHoldHtml(node.type) || !isWorthASheet(children)) return sendInside(node)
    return withProps(node, { children: standIn(createElement(Expand, toSheet(children, cell, idPrefix))) })
  }

  function sendInside(element: Element): Element {
    const { type, props } = element
    if (typeof type === 'string' || typeof type === 'symbol')
      return isWorthASheet(props.children) ? withProps(element, { children: send(props.children) }) : element
    // A component may clone the elements it is given or read their children, so those keep their shape.
    const sent = mapLeaves(props, (leaf) => (isElement(leaf) ? sendInside(leaf) : leaf)) as Props
    return sent === props ? element : withProps(element, sent)
  }

  return send(tree)
}

const isWorthASheet = (node: unknown): boolean =>
  Array.isArray(node) ? node.some(isWorthASheet) : isElement(node)

/** A whole list as one element, in a container for which `canHoldHtml` holds. */
export function sendList({ type, key, props }: Element, rows: readonly Row[]): ReactNode {
  const { children: _children, ...attributes } = props
  return createElement(ExpandList, {
    key: key ?? undefined,
    as: type as string,
    attributes,
    ...writeRows(rows),
  })
}

const ONE_PART = { text: swap(JSON.stringify([Mark.part, 0])), types: [] }

/** Lets a node that is drawn for each request be a row among sheets. */
export const liveSheet = (node: ReactNode): Sheet => ({
  template: ONE_PART,
  values: '',
  parts: [standIn(node)],
})
