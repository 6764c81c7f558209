import { property } from '../entry.ts'
import type { FieldOptions } from '../field.ts'
import { isCheckbox, isMultiple, type Node } from '../schema/node.ts'
import { Branch, isObject, Numbered, toPlain } from './branch.ts'
import { notationOf } from './notation.ts'
import { isBlank, readScalar } from './scalar.ts'
import { isUntouched } from './show.ts'
import { toInput } from './stored.ts'

export function skips(node: Node, input: unknown, skipIf: NonNullable<FieldOptions['skipIf']>): boolean {
  return skipIf === 'blank' ? isAllBlank(node, input) : skipIf(toPlain(input))
}

/** Whether nobody typed anything here. Inside a row or a group, a default that the form filled in does not count. */
export function isAllBlank(node: Node, input: unknown, inside = false): boolean {
  return isAsStarted(node, input, undefined, inside ? 1 : 0)
}

/** `given` is this field's part of a default further out. */
function isAsStarted(node: Node, input: unknown, given: unknown, depth: number): boolean {
  if (isBlank(input)) return true
  // A document that is nested without end is left for the decoder to refuse.
  if (depth > 100) return false
  const start = given === undefined && depth > 0 ? node.initial?.() : given
  const parts = toInput(node, start)
  const blank = (inner: Node, sent: unknown, part: unknown) => isAsStarted(inner, sent, part, depth + 1)

  if (node.kind === 'union' && typeof input !== 'string') {
    const fitting = node
      .variants()
      .filter(({ kind }) => !isObject(input) || kind === 'object' || kind === 'union')
    return fitting.length > 0 && fitting.every((variant) => blank(variant, input, parts))
  }
  if (node.kind === 'object')
    return (
      isObject(input) &&
      node.fields().every((field) => blank(field, property(input, field.key), property(parts, field.key)))
    )
  if (node.kind === 'array') {
    const rows = input instanceof Numbered ? input.rows : input
    const starts: unknown[] = Array.isArray(parts) ? parts : []
    // A row that sends only its id is an unticked box or an empty list.
    const isBlankRow = (row: unknown, at: number) =>
      (row instanceof Branch && Object.keys(row).join() === 'id') ||
      (isMultiple(node) ? [undefined, ...starts] : [starts[at]]).some((part) => blank(node.item(), row, part))
    return Array.isArray(rows) && rows.every(isBlankRow)
  }
  if (depth === 0) return false
  if (start == null && node.options.control === 'color') return input === '#000000'
  if (start != null && typeof input === 'string' && isUntouched(node, input, start, notationOf())) return true
  return readScalar(node, input, undefined) === (start ?? (isCheckbox(node) ? false : undefined))
}
