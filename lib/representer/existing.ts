import { isPlainObject } from '../support/plain-object.ts'
import { variantOf, type Document, type Shape } from './shape.ts'

/** A shallow copy of the same class, for a document's changes to go into. */
export function copyOf(existing: unknown): Document | undefined {
  if (typeof existing !== 'object' || existing === null) return undefined
  return Object.setPrototypeOf({ ...existing }, Object.getPrototypeOf(existing))
}

/** Finds the row that a written one names by its `id`, even where the `id` is read-only. */
export function rowFinder(item: Shape, existing: unknown): (written: unknown) => unknown {
  const rows = [...((existing ?? []) as Iterable<Document | undefined>)]
  const byId = new Map(rows.filter((row) => row?.id != null).map((row) => [String(row?.id), row]))

  return (written) => {
    if (!isPlainObject(written) || (item.kind !== 'object' && item.kind !== 'choice')) return undefined
    const key = variantOf(item, (tag) => written[tag]).properties.find(({ name }) => name === 'id')?.key
    const id = key && written[key]
    return typeof id === 'string' || typeof id === 'number' ? byId.get(String(id)) : undefined
  }
}
