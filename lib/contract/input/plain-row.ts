import { property, type Entry } from '../entry.ts'
import { isCertain } from '../schema/certain.ts'
import { definitionOf } from '../schema/definition.ts'
import type { Node } from '../schema/node.ts'
import { rulesOf } from '../validation/rules.ts'
import { Branch } from './branch.ts'
import type { Source } from './source.ts'
import { KEPT, readGiven } from './value.ts'

/** Whether a list's rows are single values and no more: no rule, no check of the row, and no renamed field. */
export function hasPlainRows(list: Node): boolean {
  const row = list.item()
  if (row.kind !== 'object' || !row.required || row.custom || row.wrapped || rulesOf(row.core).length > 0)
    return false
  if (definitionOf(row.core).catchall) return false
  return [row, ...row.fields()].every(({ options }) =>
    Object.keys(options).every((key) => DRAWING.includes(key)),
  )
}

/** The options that change only how a field is drawn or its text is read. */
const DRAWING = ['label', 'hint', 'control', 'prefill', 'trim']

/**
 * Reads a form's row straight into its value, with no entry for each field, and says whether it could.
 * A long list is mostly such rows. One with any doubt in it is left for `decode`.
 */
export function decodePlainRow(row: Entry, source: Source): boolean {
  const { node, input, current } = row
  if (!(input instanceof Branch)) return false

  const values: Record<string, unknown> = {}
  for (const field of node.fields()) {
    const given = input[field.key]
    if (typeof given !== 'string') return false
    const held = property(current, field.key)
    const read = readGiven(field, given, held, source)
    const value = read === KEPT ? (held ?? field.blank) : read
    if (!isCertain(field, value)) return false
    // A stored value of another type must be converted, and the place of a stored row is not its id.
    if (held == null ? current != null && field.key === 'id' : value != null && typeof held !== typeof value)
      return false
    if (value !== undefined) values[field.key] = value
  }
  row.value = values
  return (row.plain = true)
}
