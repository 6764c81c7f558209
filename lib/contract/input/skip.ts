import { property } from '../entry.ts'
import type { FieldOptions } from '../field.ts'
import { isCheckbox, type Node } from '../schema/node.ts'
import { isObject, Numbered, toPlain } from './branch.ts'
import { isBlank, readScalar } from './scalar.ts'

export function skips(node: Node, input: unknown, skipIf: NonNullable<FieldOptions['skipIf']>): boolean {
  return skipIf === 'blank' ? isAllBlank(node, input) : skipIf(toPlain(input))
}

/** Whether nobody typed anything here. Inside a row or a group, a default that the form filled in does not count. */
export function isAllBlank(node: Node, input: unknown, inside = false, depth = 0): boolean {
  if (isBlank(input)) return true
  // A document that is nested without end is left for the decoder to refuse.
  if (depth > 100) return false
  const blank = (inner: Node, given: unknown) => isAllBlank(inner, given, true, depth + 1)

  if (node.kind === 'union') return node.variants().every((variant) => blank(variant, input))
  if (node.kind === 'object')
    return isObject(input) && node.fields().every((field) => blank(field, property(input, field.key)))
  if (node.kind === 'array') {
    const rows = input instanceof Numbered ? input.rows : input
    return Array.isArray(rows) && rows.every((row) => blank(node.item(), row))
  }
  return (
    inside &&
    readScalar(node, input, undefined) === (node.initial?.() ?? (isCheckbox(node) ? false : undefined))
  )
}
