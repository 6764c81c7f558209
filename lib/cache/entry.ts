import type { Context } from '../context/context.ts'
import type { Content } from './content.ts'
import type { HoleWatch } from './hole-watch.ts'

/** What ends an entry, and what it differs by. A parent takes on that of each cached child. */
export interface Lifetime {
  tags: Iterable<string>
  /** The request values that the output depends on. */
  vary: Iterable<string>
  freshUntil: number
  /** Until then the entry is still served, while a new one is drawn. */
  usableUntil: number
}

export interface Entry extends Content, Lifetime {
  tags: readonly string[]
  vary: readonly string[]
  /** When the request that drew it began. */
  startedAt: number
  /** What the store has it under. */
  key?: string
}

/** An entry in the making. */
export interface Fill extends Lifetime {
  cell: string
  key: string
  parent?: Fill
  /** The services and the values listed in `vary`, and nothing else. */
  context: Context
  tags: Set<string>
  vary: Set<string>
  idPrefix?: string
  idCount: number
  /** Set when the caller gave elements. */
  holes?: HoleWatch
  /** Says that the fill now waits for the request's values, which never come while Next prerenders. */
  awaitsRequest: () => void
}

/** The lifetime of output that must not be kept. */
export const SPENT: Lifetime = { tags: [], vary: [], freshUntil: -Infinity, usableUntil: -Infinity }

export function inherit(fill: Fill, child: Lifetime): void {
  for (const tag of child.tags) fill.tags.add(tag)
  for (const name of child.vary) fill.vary.add(name)
  fill.freshUntil = Math.min(fill.freshUntil, child.freshUntil)
  fill.usableUntil = Math.min(fill.usableUntil, child.usableUntil)
}
