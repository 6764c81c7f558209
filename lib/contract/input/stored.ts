import { definitionOf, typeOf, type Schema } from '../schema/definition.ts'
import type { Node } from '../schema/node.ts'
import { isoDay } from './dates.ts'
import { Problem } from './problem.ts'
import { readScalar } from './scalar.ts'
import { conformTime } from './times.ts'

/** Takes a model's value back through its codecs, to what the schema takes in. */
export function toInput(node: Node, value: unknown): unknown {
  if (!node.transforms || value == null) return value
  return node.layers.reduce<unknown>((held, layer) => {
    const { out, reverseTransform } = definitionOf(layer)
    // The far end of a `z.preprocess` is the next layer.
    if (!out || node.layers.includes(out) || held == null) return held
    const inner = encoded(out, held)
    return reverseTransform
      ? reversed(node, () => reverseTransform(inner, { value: inner, issues: [] }), held)
      : inner
  }, value)
}

/** As `z.encode`, but with no checks. A value that cannot be taken back is given as it is. */
export function encoded(schema: Schema, value: unknown): unknown {
  if (typeOf(schema) === 'transform') return value
  try {
    const payload = schema._zod.run(
      { value, issues: [] },
      { direction: 'backward', skipChecks: true, async: false },
    )
    return 'then' in payload || payload.issues.length > 0 ? value : payload.value
  } catch {
    return value
  }
}

function reversed({ key }: Node, reverse: () => unknown, held: unknown): unknown {
  let value: unknown
  try {
    value = reverse()
  } catch {
    // The model holds something that the codec did not make.
    return held
  }
  if (!(value instanceof Promise)) return value
  value.catch(() => {})
  throw new Error(
    `The codec of "${key}" encodes asynchronously, so a form cannot show it. Make its encode synchronous.`,
  )
}

/** A stored value in the field's type: PostgreSQL's `numeric` is text, SQLite's boolean a number, Prisma's an object. */
export function asFieldType(node: Node, value: unknown): unknown {
  const { kind, format, time } = node
  if (kind === 'other' || kind === 'file' || kind === 'union' || !isPrintable(value)) return value
  if (kind === 'date' ? value instanceof Date : typeof value === kind || node.choices.includes(value))
    return value
  if (value instanceof Date && Number.isNaN(value.getTime())) return value

  const text =
    value instanceof Date ? (format === 'date' ? isoDay(value) : value.toISOString()) : String(value)
  if (kind === 'text' && format !== 'date') return time ? conformTime(node, text) : text
  const read = readScalar(node, text, undefined)
  return read instanceof Problem || (read === text && kind !== 'text' && !node.choices.includes(read))
    ? value
    : read
}

/** Whether it has a text of its own, as a decimal or a URL does, and a plain object or a list does not. */
export function isPrintable(value: unknown): boolean {
  if (typeof value !== 'object') return !['undefined', 'symbol', 'function'].includes(typeof value)
  if (value === null || Array.isArray(value) || ArrayBuffer.isView(value)) return false
  return typeof value.toString === 'function' && !String(value).startsWith('[object ')
}
