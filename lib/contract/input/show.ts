import { z } from 'zod'
import { definitionOf, unwrap } from '../schema/definition.ts'
import type { Node } from '../schema/node.ts'
import { isoDay } from './dates.ts'
import type { Notation } from './notation.ts'

/** The text that a form shows for a value. Reading it back gives the value again. */
export function showScalar(node: Node, value: unknown, notation: Notation): string {
  if (value == null) return ''
  // An HTML parser drops a textarea's first line break, which React makes up for only if it is a plain one.
  if (typeof value === 'string') return value.replace(/\r\n?/g, '\n')
  if (value instanceof Date) {
    if (Number.isNaN(value.getTime())) return ''
    const text = node.options.control === 'datetime-local' ? value.toISOString().slice(0, -8) : isoDay(value)
    return text.replace(/^\+0*/, '')
  }
  // A number input does its own localizing; a text input does not.
  const typedFreely = typeof value === 'number' && node.options.control === 'text' && !/e/.test(String(value))
  return typedFreely ? String(value).replace('.', notation.decimal) : String(value)
}

/** Whether this is what a browser sends for the shown text when nobody touches the control. */
export function isUntouched(input: string, shown: string): boolean {
  if (input === shown) return true
  // A textarea rewrites line breaks, and an input drops them.
  return (
    shown.includes('\n') && (input.replaceAll('\r\n', '\n') === shown || input === shown.replaceAll('\n', ''))
  )
}

/** Takes a model's value back through a codec, to what the schema takes in. */
export function toInput(node: Node, value: unknown): unknown {
  if (!node.transforms || value == null) return value
  const codec = unwrap(node.schema).find((layer) => definitionOf(layer).reverseTransform)
  return codec ? (z.safeEncode(codec, value).data ?? value) : value
}
