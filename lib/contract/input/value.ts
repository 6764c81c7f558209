import { unreadable, type Entry } from '../entry.ts'
import { OverLimit, utf8Length } from '../limits.ts'
import { takes } from '../schema/blanks.ts'
import { definitionOf } from '../schema/definition.ts'
import { isCheckbox, type Node } from '../schema/node.ts'
import { isNumericDate } from './dates.ts'
import { preprocessValue } from './preprocess.ts'
import { Problem, WrongType } from './problem.ts'
import { isBlank, readScalar } from './scalar.ts'
import { isUntouched, showStored } from './show.ts'
import type { Source } from './source.ts'
import { asFieldType, toInput } from './stored.ts'
import { cleanText, unstorable } from './text.ts'
import { conformTime } from './times.ts'
import { staysLeftOut } from './untouched.ts'

/** The model's value stands. */
export const KEPT = Symbol('kept')

/** Decodes a field that has no parts. */
export function decodeValue(entry: Entry, source: Source): Entry {
  const { node, input, current } = entry
  const isUnticked = input === undefined && !entry.ignored && source.kind !== 'document' && isCheckbox(node)
  if (isUnticked) return decodeUnticked(entry, source)
  if (source.kind !== 'document' && (node.custom || node.options.control === 'color') && staysLeftOut(entry))
    return leaveOut(entry)
  if (source.kind === 'document' && input !== undefined) count(input, source)

  let value = input === undefined || isRowPlace(entry) ? KEPT : readGiven(node, input, current, source)
  if (node.preprocesses && (value !== KEPT || current == null)) value = preprocessValue(entry, value, source)
  if (value instanceof Problem) return unreadable(entry, value)
  if (value === KEPT) return keep(entry, source)

  entry.value = value
  // 9.5 is no change to a stored '9.50', and neither is an empty text to a stored null.
  if (current === null) entry.kept = value === ''
  else if (current !== undefined && !node.transforms && !source.isSwitched)
    entry.kept = value !== current && isEqual(value, asFieldType(node, current))
  return entry
}

/** A value for the schema, `KEPT`, or a `Problem`. */
export function readGiven(node: Node, input: unknown, current: unknown, source: Source): unknown {
  const isDocument = source.kind === 'document'
  if (isDocument && node.freeForm) return (typeof input === 'string' && unstorable(input)) || input
  // Text that comes back as it was shown keeps what the control could not show, such as a date's time.
  if (current !== undefined && typeof input === 'string' && !isDocument) {
    if (isUntouched(node, input, current, source.notation)) return KEPT
  }
  if (!isBlank(input)) return readFilled(node, input, source)
  if (current === input && !node.required) return KEPT
  // A document can tell the empty text from null.
  if (isDocument && input === '' && takes(node.schema, '')) return input
  return isCheckbox(node) && node.required && input !== null ? unticked(node) : node.blank
}

function readFilled(node: Node, input: unknown, source: Source): unknown {
  if (source.kind !== 'document') {
    const native = source.kind === 'drawn' && node.options.control !== 'text'
    const notation = native ? undefined : source.notation
    const value = readScalar(node, input, notation)
    return node.time && typeof value === 'string' ? conformTime(node, value, notation) : value
  }

  if (source.isExact) return typeof input === 'string' ? cleanText(node, input) : input
  const value = readScalar(node, input, undefined)
  // `z.coerce` reads more, such as "May 5, 2020". But it would take 30 February for a day in March.
  const coerces = value instanceof WrongType && definitionOf(node.core).coerce
  return coerces && !(node.kind === 'date' && isNumericDate(String(input))) ? input : value
}

export function keep(entry: Entry, source: Source): Entry {
  const { node, current } = entry
  entry.absent = source.kind === 'document' && current == null
  if (current == null) {
    // Left undefined, a field with a default gets it from its schema.
    const staysOut = node.initial || (entry.absent && node.mayBeLeftOut)
    if (current === undefined && staysOut) entry.value = undefined
    else entry.value = current === null && node.freeForm ? null : node.blank
    entry.kept = entry.value === '' && current === null
    return entry
  }
  entry.value = node.transforms || source.isExact ? current : asFieldType(node, current)
  entry.kept = entry.value === current || !source.isSwitched
  return entry
}

/** An unticked checkbox sends nothing. */
function decodeUnticked(entry: Entry, source: Source): Entry {
  const { node, current } = entry
  const unseen = source.shown?.has(entry.name) === false && (current != null || !node.required)
  const wasUnticked = current != null && showStored(node, current, source.notation) === 'false'
  if (unseen || wasUnticked || (current === null && !node.required)) return keep(entry, source)

  // A box that the model leaves out was shown unticked, so this is no change.
  const isLeftOut = staysLeftOut(entry)
  if (isLeftOut && node.custom) return leaveOut(entry)
  entry.value = unticked(node)
  entry.kept = isLeftOut
  return entry
}

function leaveOut(entry: Entry): Entry {
  entry.value = undefined
  entry.absent = true
  return entry
}

function unticked(node: Node): unknown {
  if (node.kind === 'text') return String(toInput(node, false))
  // `z.literal(true).optional()` has no `false`.
  return node.kind === 'choice' && !node.required && !node.initial ? node.blank : false
}

/** A stored row with no id is sent with its place, which is not a value for a declared `id`. */
const isRowPlace = ({ step, input, current, parent }: Entry) =>
  step === 'id' &&
  current == null &&
  parent?.current != null &&
  /^@\d+$/.test(typeof input === 'string' ? input : '')

const isEqual = (a: unknown, b: unknown) => (a instanceof Date && b instanceof Date ? +a === +b : a === b)

/** A form was measured as it was read; a document is measured here. */
function count(input: unknown, { used, limits }: Source) {
  if (++used.fields > limits.fields) throw new OverLimit('fields', limits)
  if (typeof input === 'string') used.bytes += utf8Length(input)
  if (used.bytes > limits.bytes) throw new OverLimit('bytes', limits)
}
