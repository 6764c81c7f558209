import { cloneElement, createElement, type FunctionComponent, type ReactElement, type ReactNode } from 'react'
import { liveSheet, sendList } from '../cache/send.ts'
import type { Drawn } from '../cache/serve.ts'
import { toSheet } from '../cache/template.ts'
import { after, type Awaitable } from '../support/awaitable.ts'
import { withKey, type Element, type Props } from '../tree/elements.ts'
import { canHoldHtml } from '../tree/html.ts'
import { resolve } from '../tree/resolve.ts'
import type { Row } from '../tree/rows.ts'
import { LIVE, type Scope } from '../tree/scope.ts'
import type { Definition } from './definition.ts'
import { drawCells, type Output } from './draw.ts'
import { drawInLayout } from './layout.ts'
import { cacheOf } from './plan.ts'
import type { CollectionProps } from './types.ts'

export type AnyCollectionProps = CollectionProps<Props & { model: unknown }, string>

export function drawCollection(
  cell: Definition,
  component: FunctionComponent<Props>,
  options: AnyCollectionProps,
  scope: Scope,
): Awaitable<ReactNode> {
  const { of, props, view, layout, empty } = options
  if (typeof of?.[Symbol.iterator] !== 'function') {
    throw new TypeError(
      `The collection of cell "${cell.name}" needs an iterable in "of". Is an await missing?`,
    )
  }
  const models = Array.from(of)
  const size = models.length
  const framed = { cell, layout, props: {} }
  if (size === 0) return drawInLayout(empty, framed, scope)

  const calls = models.map((model, index) => {
    const shared = typeof props === 'function' ? props(model, positionOf(index, size)) : props
    return { cell, given: { ...shared, model, view } }
  })
  const container = options.as && containerOf(options.as)
  // A client component as the container, or around a collection without one, may count on getting each item.
  const asRows = scope.sends && container && canHoldHtml(container.type) && cacheOf(cell, view ?? 'show')
  const items = after(drawCells(calls, scope, Boolean(asRows)), (outputs) =>
    options.spacer === undefined ? outputs : drawViews(outputs, scope),
  )
  const list = after(items, (outputs) => {
    const drawn = outputs.map((output, index) =>
      output === LIVE ? { node: createElement(component, calls[index]?.given) } : output,
    )
    const keys = keysOf(models, options)
    const spacer = options.spacer === undefined ? undefined : { node: options.spacer }
    if (asRows) return sendList(container, toRows(drawn, keys, spacer, cell.name))
    const children = interleave(drawn, keys, spacer).map(([key, { node }]) => withKey(node, key))
    return container ? cloneElement(container, { children }) : children
  })
  return after(list, (node) => drawInLayout(node, framed, scope))
}

const positionOf = (index: number, size: number) => ({
  index,
  size,
  first: index === 0,
  last: index === size - 1,
})

/** A spacer goes only between items that draw something, which only their views can tell. */
function drawViews(outputs: Output[], scope: Scope): Awaitable<Output[]> {
  const pending = outputs.map((output) => (output === LIVE || output.isResolved ? undefined : output.node))
  return after(resolve(pending, scope) as Awaitable<ReactNode[]>, (nodes) =>
    outputs.map((output, index) => (pending[index] === undefined ? output : { node: nodes[index] })),
  )
}

const isNothing = (node: ReactNode) => node === null || node === undefined || typeof node === 'boolean'

const containerOf = (as: string | ReactElement) =>
  (typeof as === 'string' ? createElement(as) : as) as Element

function toRows(items: Drawn[], keys: string[], spacer: Drawn | undefined, cell: string): Row[] {
  const between = spacer && { sheet: toSheet(spacer.node, `${cell} spacer`) }
  return interleave(items, keys, between).map(([key, { node, sheet }]) => [key, sheet ?? liveSheet(node)])
}

/** The items that draw something and the spacers between them, each with its key. */
function interleave(items: Drawn[], keys: string[], spacer: Drawn | undefined): [string, Drawn][] {
  const keyed: [string, Drawn][] = []
  items.forEach((item, index) => {
    const key = keys[index] as string
    if (!item.sheet && isNothing(item.node)) return
    if (spacer && keyed.length > 0) keyed.push([`${key} spacer`, spacer])
    keyed.push([key, item])
  })
  return keyed
}

function keysOf(models: unknown[], { itemKey }: AnyCollectionProps): string[] {
  const taken = new Set<string>()
  return models.map((model, index) => {
    const id = (itemKey ?? idOf)(model)
    // The same model may be listed twice, and React needs a key for each.
    const key = id === undefined || taken.has(String(id)) ? `#${index}` : String(id)
    taken.add(key)
    return key
  })
}

function idOf(model: unknown): unknown {
  const id = (model as { id?: unknown } | null | undefined)?.id
  return typeof id === 'object' ? undefined : id
}
