import { isPlainObject } from '../../support/plain-object.ts'
import { entryOf, join, property, readModel, unreadable, type Entry } from '../entry.ts'
import { OverLimit, utf8Length, type Limits } from '../limits.ts'
import { isCheckbox, type Node } from '../schema/node.ts'
import type { Notation } from './notation.ts'
import { Problem } from './problem.ts'
import { decodeRows } from './rows.ts'
import { isBlank, readScalar } from './scalar.ts'
import { isUntouched, showScalar, toInput } from './show.ts'
import { isAllBlank, skips } from './skip.ts'
import { decodeUnion } from './union.ts'

/** One submission being decoded. */
export interface Source {
  /** `drawn` is a form from `<Form>`, whose controls are known; `form` is any other. */
  kind: 'drawn' | 'form' | 'document'
  shown(name: string): boolean
  notation: Notation
  limits: Limits
  used: { fields: number; rows: number; bytes: number }
  /** The names of row ids that matched nothing in the model. */
  strays: string[]
}

/** Where a value stands. `input` is undefined when the submission does not mention it. */
export interface Place {
  name: string
  input: unknown
  current: unknown
  depth: number
  /** Input for a parent was skipped or is read-only. */
  ignored: boolean
}

/** Lays the input over the model's values, by the schema's types. Nothing is validated yet. */
export function decode(node: Node, place: Place, source: Source): Entry {
  const { readOnly, skipIf } = node.options
  const skipped =
    skipIf && node.kind !== 'array' && place.input !== undefined && skips(node, place.input, skipIf)
  if (readOnly || skipped) place = { ...place, input: undefined, ignored: true }

  if (node.kind === 'union') return decodeUnion(node, place, source)
  if (node.kind !== 'object' && node.kind !== 'array') return decodeScalar(node, place, source)

  if (place.input !== undefined && place.depth > source.limits.depth)
    throw new OverLimit('depth', source.limits)
  if (node.transforms) place = { ...place, current: toInput(node, place.current) }
  return node.kind === 'array' ? decodeRows(node, place, source) : decodeObject(node, place, source)
}

function decodeObject(node: Node, place: Place, source: Source): Entry {
  const { name, input, current, depth, ignored } = place
  const entry = entryOf(node, name, current, node.blank)
  if (input !== undefined && !(input instanceof Map) && !isPlainObject(input)) {
    return isBlank(input) ? entry : unreadable(entry, new Problem('must be a group of fields'))
  }
  // A form cannot leave out an optional group, only leave it empty.
  if (!node.required) {
    const empty = input === undefined ? current == null : input instanceof Map && isAllBlank(node, input)
    if (empty && (current == null || isWhollyGiven(node, input))) return entry
  }

  entry.children = []
  for (const [key, field] of node.fields()) {
    const inner = {
      name: join(name, key),
      input: property(input, key),
      current: readModel(field, current),
      depth: depth + 1,
      ignored,
    }
    entry.children.push(decode(field, inner, source))
  }
  return entry
}

function decodeScalar(node: Node, { name, input, current, ignored }: Place, source: Source): Entry {
  const entry = entryOf(node, name, current)
  const keep = () => Object.assign(entry, { value: current ?? node.blank, kept: current != null })

  if (input === undefined) {
    // An unticked checkbox sends nothing.
    if (ignored || !isCheckbox(node) || source.kind === 'document') return keep()
    const unseen = source.kind === 'drawn' && !source.shown(name) && (current != null || !node.required)
    return unseen || (current === null && !node.required) ? keep() : Object.assign(entry, { value: false })
  }

  if (source.kind === 'document') count(input, source)
  if (isBlank(input)) {
    if (current === input && !node.required) return keep()
    entry.value = isCheckbox(node) && node.required && input !== null ? false : node.blank
    return entry
  }
  // Text that comes back as it was shown keeps what the control could not show, such as a date's time.
  if (current != null && typeof input === 'string' && source.kind !== 'document') {
    if (isUntouched(input, showScalar(node, toInput(node, current), source.notation))) return keep()
  }

  const native = source.kind === 'document' || (source.kind === 'drawn' && node.options.control !== 'text')
  const value = readScalar(node, input, native ? undefined : source.notation)
  if (value instanceof Problem) return unreadable(entry, value)
  entry.value = value
  return entry
}

/** Emptying some fields of a group must not clear the ones that the form did not show. */
function isWhollyGiven(node: Node, input: unknown): boolean {
  const sent = (field: Node) => property(input, field.key) !== undefined
  return [...node.fields().values()].every(
    (field) => sent(field) || isCheckbox(field) || field.kind === 'array',
  )
}

/** A form was measured as it was read; a document is measured here. */
function count(input: unknown, { used, limits }: Source) {
  if (++used.fields > limits.fields) throw new OverLimit('fields', limits)
  if (typeof input === 'string' && (used.bytes += utf8Length(input)) > limits.bytes)
    throw new OverLimit('bytes', limits)
}
