'use client'

import * as React from 'react'
import * as ReactDOM from 'react-dom'
import { shared } from '../support/shared.ts'
import type { Props } from './elements.ts'
import { readRows, type Rows } from './rows.ts'
import { fromSheet, type Sheet } from './sheet.ts'

/** The copies of React that render client components. */
export interface Renderer {
  react: typeof React
  dom: typeof ReactDOM
}

/** A node for the server's HTML only. `html` is set when one string is all of it. */
export interface Painted {
  node: () => React.ReactNode
  html?: string
}

/** The cache sets `paint` on the server, so that none of its code is in the browser's bundle. */
export interface Painter {
  paint?: (sheets: readonly Sheet[], renderer: Renderer) => Painted[] | undefined
}

const painter = shared<Painter>('painter', () => ({}))
const renderer = { react: React, dom: ReactDOM }

/** Draws a sheet. A browser gets the very elements that the cell drew. */
export function Expand(sheet: Sheet): React.ReactNode {
  const painted = painter.paint?.([sheet], renderer)?.[0]
  return painted ? painted.node() : fromSheet(sheet)
}

/** Draws a list of sheets in a container. */
export function ExpandList({ as, attributes, ...given }: Rows & { as: string; attributes: Props }) {
  const rows = readRows(given)
  const sheets = rows.map(([, sheet]) => sheet)
  const painted = painter.paint?.(sheets, renderer)
  if (painted?.every(({ html }) => html !== undefined)) {
    const __html = painted.map(({ html }) => html).join('')
    return React.createElement(as, { ...attributes, dangerouslySetInnerHTML: { __html } })
  }
  // A fragment takes the key, since a live item is an element in one response and a placeholder in the next.
  const items = rows.map(([key, sheet], index) =>
    React.createElement(React.Fragment, { key }, painted ? painted[index]?.node() : fromSheet(sheet)),
  )
  return React.createElement(as, attributes, items)
}
