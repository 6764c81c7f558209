import { cloneElement, createElement, type FunctionComponent, type ReactElement, type ReactNode } from 'react'
import { after, type Awaitable } from '../support/awaitable.ts'
import { compact } from '../tree/compact.ts'
import { withKey, type Element, type Props } from '../tree/elements.ts'
import { canHoldHtml, holding, isStatic, loadRenderer } from '../tree/html.ts'
import { resolve } from '../tree/resolve.ts'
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
  const items = after(drawCells(calls, scope), (outputs) =>
    options.spacer === undefined ? outputs : drawViews(outputs, scope),
  )
  const list = after(items, (outputs) => {
    const asElements = () => {
      const nodes = outputs.map((output, index) =>
        output === LIVE ? createElement(component, calls[index]?.given) : output.node,
      )
      return joinElements(nodes, keysOf(models, options), options)
    }
    const joined = joinHtml(outputs, options) ?? asElements()
    // Without a container, a client component around the collection may count on getting each item.
    return scope.sends && options.as && cacheOf(cell, view ?? 'show') ? after(joined, compact) : joined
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
  const pending = outputs.map((output) =>
    output === LIVE || output.html !== undefined ? undefined : output.node,
  )
  return after(resolve(pending, scope) as Awaitable<ReactNode[]>, (nodes) =>
    outputs.map((output, index) => (pending[index] === undefined ? output : { node: nodes[index] })),
  )
}

const isNothing = (node: ReactNode) => node === null || node === undefined || typeof node === 'boolean'

const containerOf = (as: string | ReactElement) =>
  (typeof as === 'string' ? createElement(as) : as) as Element

/** One string for the whole list, when every item has its HTML and there is an element to hold it. */
function joinHtml(outputs: Output[], { as, spacer }: AnyCollectionProps): Awaitable<ReactNode> | undefined {
  const container = as && containerOf(as)
  if (!container || !canHoldHtml(container.type) || !isStatic(spacer)) return undefined
  const parts: string[] = []
  for (const output of outputs) {
    if (output === LIVE || output.html === undefined) return undefined
    if (!isNothing(output.node)) parts.push(output.html)
  }
  if (spacer === undefined) return holding(container, parts.join(''))
  return after(loadRenderer(), (toHtml) => holding(container, parts.join(toHtml(spacer))))
}

function joinElements(nodes: ReactNode[], keys: string[], { as, spacer }: AnyCollectionProps): ReactNode {
  const children: ReactNode[] = []
  keys.forEach((key, index) => {
    const node = nodes[index]
    if (isNothing(node)) return
    if (spacer !== undefined && children.length > 0) children.push(withKey(spacer, `${key} spacer`))
    children.push(withKey(node, key))
  })
  return as ? cloneElement(containerOf(as), { children }) : children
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
