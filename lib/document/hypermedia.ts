import { renderBare } from '../representer/document.ts'
import { PAGE_LINKS } from '../representer/page-of.ts'
import type { Document, Shape } from '../representer/shape.ts'
import type { Call } from '../representer/types.ts'
import { isPlainObject } from '../support/plain-object.ts'

/** Renders for a format that navigates by links, where a page also links to its neighbours. */
export function renderLinked(shape: Shape, model: unknown, call: Call) {
  return renderBare(
    shape.kind === 'object' && shape.page ? { ...shape, links: PAGE_LINKS } : shape,
    model,
    call,
  )
}

/** What a `detect` function is shown: every member that was sent, declared or not, and no other. */
export function asSent(declared: Document, sent: Document): Document {
  const given = Object.entries(declared).filter(([, value]) => value !== undefined)
  return { ...sent, ...Object.fromEntries(given) }
}

/** The members that have something in them. */
export function filled<Members extends Record<string, object | undefined>>(
  members: Members,
): Partial<Members> {
  return Object.fromEntries(
    Object.entries(members).filter(([, member]) => Object.keys(member ?? {}).length > 0),
  ) as Partial<Members>
}

/** Whether a value of this shape could be sent as a resource of its own, or as a list of them. */
export function holdsResources(shape: Shape): boolean {
  const { kind } = shape.kind === 'list' ? shape.item : shape
  return kind === 'object' || kind === 'choice'
}

export function mapItems(value: unknown, change: (item: unknown) => unknown): unknown {
  if (Array.isArray(value)) return value.map(change)
  if (!isPlainObject(value)) return value
  return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, change(each)]))
}
