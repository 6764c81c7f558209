import { isPlainObject } from '../../support/plain-object.ts'
import { property } from '../entry.ts'
import type { FieldOptions } from '../field.ts'
import { isCheckbox, type Node } from '../schema/node.ts'
import { isBlank, readScalar } from './scalar.ts'

export function skips(node: Node, input: unknown, skipIf: NonNullable<FieldOptions['skipIf']>): boolean {
  return skipIf === 'blank' ? isAllBlank(node, input) : skipIf(toPlain(input))
}

/** Whether nobody typed anything here. A default that the form filled in does not count. */
export function isAllBlank(node: Node, input: unknown): boolean {
  if (isBlank(input)) return true
  if (node.kind === 'union') return node.variants().every((variant) => isAllBlank(variant, input))
  if (node.kind === 'object') {
    if (!(input instanceof Map) && !isPlainObject(input)) return false
    return [...node.fields()].every(([key, field]) => isAllBlank(field, property(input, key)))
  }
  if (node.kind === 'array') {
    const rows = input instanceof Map ? [...input.values()] : input
    return Array.isArray(rows) && rows.every((row) => isAllBlank(node.item(), row))
  }
  const value = readScalar(node, input, undefined)
  return value === (node.initial?.() ?? (isCheckbox(node) ? false : undefined))
}

function toPlain(input: unknown): unknown {
  if (!(input instanceof Map)) return input
  const entries = [...input].map(([key, value]) => [key, toPlain(value)] as const)
  return typeof entries[0]?.[0] === 'number' ? entries.map(([, value]) => value) : Object.fromEntries(entries)
}
