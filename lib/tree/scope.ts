import type { ReactNode } from 'react'
import type { Fill } from '../cache/entry.ts'
import { currentVisit, type Visit } from '../context/visit.ts'
import type { Awaitable } from '../support/awaitable.ts'
import { shared } from '../support/shared.ts'
import { isClientReference } from './elements.ts'

/** Where a cell is being drawn. Server components have no React context, so it is handed down instead. */
export interface Scope {
  visit: Visit
  /** Whether content behind Suspense may arrive after the rest. */
  streams: boolean
  /** Set when React called the cell, and so will send its output to a browser. */
  sends?: boolean
  /** Set while drawing for the cache. */
  fill?: Fill
}

/** What a component returns while drawing for the cache, to stay in the tree and be drawn for each request. */
export const LIVE: unique symbol = Symbol.for('cellway.live')

type Drawer<Props> = (props: Props, scope: Scope) => Awaitable<ReactNode | typeof LIVE>

const DRAWER = Symbol.for('cellway.drawer')

/** Makes a component that also receives the scope: from `resolve`, or the request's when React calls it. */
export function scoped<Props>(displayName: string, draw: Drawer<Props>): (props: Props) => ReactNode {
  const component = (props: Props) =>
    draw(props, { visit: currentVisit(), streams: true, sends: true }) as ReactNode
  return Object.assign(component, { displayName, [DRAWER]: draw })
}

export function drawerOf(type: unknown): Drawer<unknown> | undefined {
  if (typeof type !== 'function' || isClientReference(type)) return undefined
  return (type as { [DRAWER]?: Drawer<unknown> })[DRAWER]
}

// A page can hold the output of several requests and processes, so the start time is part of each id.
const ids = shared('ids', () => ({
  start: (Math.floor(performance.timeOrigin) % 36 ** 4).toString(36),
  count: 0,
}))

/** What `useId()` returns. Ids made for the cache share a prefix, which each use of the entry replaces. */
export function nextId({ fill }: Pick<Scope, 'fill'>): string {
  if (fill) return `${(fill.idPrefix ??= nextId({}))}${(fill.idCount++).toString(36)}_`
  return `_c${ids.start}${(ids.count++).toString(36)}_`
}
