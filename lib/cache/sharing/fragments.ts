import { fromSheet } from '../../tree/sheet.ts'
import { now } from '../clock.ts'
import { contentOf } from '../content.ts'
import type { Entry } from '../entry.ts'
import type { Fragment } from './shared-cache.ts'

interface Stored extends Pick<Entry, 'sheet' | 'tags' | 'vary' | 'idPrefix'> {
  cell: string
  /** How long before its end the entry stops being fresh. Machines' clocks differ, so no moment is stored. */
  staleMs: number
}

/** Gives undefined for an entry with a client component, a slot or a live child, which only its process can hold. */
export function toFragment(entry: Entry, cell: string): Fragment | undefined {
  const { sheet, tags, vary, idPrefix, freshUntil, usableUntil } = entry
  if (sheet.template.types.length > 0 || sheet.parts?.some((part) => typeof part !== 'string'))
    return undefined

  const stored: Stored = { cell, sheet, tags, vary, idPrefix, staleMs: Math.max(0, usableUntil - freshUntil) }
  return { text: JSON.stringify(stored), lifeMs: usableUntil - now() }
}

/** Gives undefined for a fragment in another release's format, which a constant build id lets through. */
export function fromFragment({ text, lifeMs }: Fragment, askedAt: number): Entry | undefined {
  const { cell, sheet, tags, vary, idPrefix, staleMs } = JSON.parse(text) as Stored
  if (!sheet) return undefined
  const usableUntil = askedAt + lifeMs
  const lifetime = { tags, vary, freshUntil: usableUntil - staleMs, usableUntil }
  return { ...contentOf(fromSheet(sheet), cell, idPrefix), ...lifetime, startedAt: askedAt }
}
