import { fromShape } from '../../tree/from-shape.ts'
import type { ToHtml } from '../../tree/html.ts'
import { toShape, type Shape } from '../../tree/shape.ts'
import { now } from '../clock.ts'
import type { Entry } from '../entry.ts'
import type { Fragment } from './shared-cache.ts'

interface Stored extends Pick<Entry, 'tags' | 'vary' | 'idPrefix'> {
  shape: Shape
  /** How long before its end the entry stops being fresh. Machines' clocks differ, so no moment is stored. */
  staleMs: number
}

/** Gives undefined for an entry with a client component, a slot or a live child, which only its process can hold. */
export function toFragment(entry: Entry): Fragment | undefined {
  if (entry.html === undefined) return undefined
  const { shape, parts } = toShape(entry.node)
  if (parts.length > 0) return undefined

  const { tags, vary, idPrefix, freshUntil, usableUntil } = entry
  const stored: Stored = { shape, tags, vary, idPrefix, staleMs: Math.max(0, usableUntil - freshUntil) }
  return { text: JSON.stringify(stored), lifeMs: usableUntil - now() }
}

export function fromFragment({ text, lifeMs }: Fragment, askedAt: number, toHtml: ToHtml): Entry {
  const { shape, tags, vary, idPrefix, staleMs } = JSON.parse(text) as Stored
  const node = fromShape(shape)
  const usableUntil = askedAt + lifeMs
  const freshUntil = usableUntil - staleMs
  return { node, html: toHtml(node), tags, vary, freshUntil, usableUntil, idPrefix, startedAt: askedAt }
}
