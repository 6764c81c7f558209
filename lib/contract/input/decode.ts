import { Entry, property, readModel, unreadable } from '../entry.ts'
import { OverLimit, utf8Length, type Limits } from '../limits.ts'
import { isCheckbox, type Node } from '../schema/node.ts'
import { Branch, isObject } from './branch.ts'
import type { Notation } from './notation.ts'
import { Problem } from './problem.ts'
import { decodeRows } from './rows.ts'
import { isBlank, readScalar } from './scalar.ts'
import { isUntouched, showScalar, toInput } from './show.ts'
import { isAllBlank, skips } from './skip.ts'
import { countTrial, decodeUnion } from './union.ts'

/** One submission being decoded. */
export interface Source {
  /** `drawn` is a form from `<Form>`, whose controls are known; `form` is any other. */
  kind: 'drawn' | 'form' | 'document'
  shown: ReadonlySet<unknown> | undefined
  notation: Notation
  limits: Limits
  used: { fields: number; rows: number; bytes: number }
  /** The names of row ids that matched nothing in the model. */
  strays: string[]
  /** Whether a union's member is only being tried. */
  isTrial: boolean
  trials: { count: number }
}

/** Lays the input over the model's values, by the schema's types. Nothing is validated yet. */
export function decode(entry: Entry, source: Source): Entry {
  const { node } = entry
  const { readOnly, skipIf } = node.options
  if (source.isTrial) countTrial(entry, source)
  const skipped =
    skipIf && node.kind !== 'array' && entry.input !== undefined && skips(node, entry.input, skipIf)
  if (readOnly || skipped) ignore(entry)

  if (node.kind === 'union') return decodeUnion(entry, source)
  if (node.kind !== 'object' && node.kind !== 'array') return decodeScalar(entry, source)

  if (entry.input !== undefined && entry.depth > source.limits.depth)
    throw new OverLimit('depth', source.limits)
  // The model holds the transform's output, which has no parts to lay input over.
  if (node.transforms && entry.input === undefined && entry.current != null) return keep(entry)
  return node.kind === 'array' ? decodeRows(entry, source) : decodeObject(entry, source)
}

export function ignore(entry: Entry): Entry {
  entry.input = undefined
  entry.ignored = true
  return entry
}

function decodeObject(entry: Entry, source: Source): Entry {
  const { node, input } = entry
  const current = toInput(node, entry.current)
  if (input !== undefined && !isObject(input)) {
    return isBlank(input) ? entry : unreadable(entry, new Problem('must be a group of fields'))
  }
  // A form cannot leave out an optional group, only leave it empty.
  if (!node.required) {
    const empty = input === undefined ? current == null : input instanceof Branch && isAllBlank(node, input)
    if (empty && (current == null || isWhollyGiven(node, input))) return entry
  }

  entry.children = node
    .fields()
    .map((field) =>
      decode(
        new Entry(field, entry, field.key, property(input, field.key), readModel(field, current)),
        source,
      ),
    )
  return entry
}

function decodeScalar(entry: Entry, source: Source): Entry {
  const { node, input, current } = entry
  if (input === undefined) {
    // An unticked checkbox sends nothing.
    if (entry.ignored || source.kind === 'document' || !isCheckbox(node)) return keep(entry)
    const unseen = source.shown?.has(entry.name) === false && (current != null || !node.required)
    return unseen || (current === null && !node.required) ? keep(entry) : set(entry, false)
  }

  if (source.kind === 'document') count(input, source)
  const value = readGiven(node, input, current, source)
  return value === KEPT
    ? keep(entry)
    : value instanceof Problem
      ? unreadable(entry, value)
      : set(entry, value)
}

/** The model's value stands. */
export const KEPT = Symbol('kept')

/** A value for the schema, `KEPT`, or a `Problem`. */
export function readGiven(node: Node, input: unknown, current: unknown, source: Source): unknown {
  if (isBlank(input)) {
    if (current === input && !node.required) return KEPT
    return isCheckbox(node) && node.required && input !== null ? false : node.blank
  }
  // Text that comes back as it was shown keeps what the control could not show, such as a date's time.
  if (current != null && typeof input === 'string' && source.kind !== 'document') {
    if (isUntouched(input, showScalar(node, toInput(node, current), source.notation))) return KEPT
  }

  const native = source.kind === 'document' || (source.kind === 'drawn' && node.options.control !== 'text')
  return readScalar(node, input, native ? undefined : source.notation)
}

function set(entry: Entry, value: unknown): Entry {
  entry.value = value
  return entry
}

function keep(entry: Entry): Entry {
  entry.kept = entry.current != null
  // Left undefined, a field with a default gets it from its schema.
  const useDefault = entry.current === undefined && entry.node.initial
  return set(entry, entry.current ?? (useDefault ? undefined : entry.node.blank))
}

/** Emptying some fields of a group must not clear the ones that the form did not show. */
function isWhollyGiven(node: Node, input: unknown): boolean {
  return node
    .fields()
    .every((field) => property(input, field.key) !== undefined || isCheckbox(field) || field.kind === 'array')
}

/** A form was measured as it was read; a document is measured here. */
function count(input: unknown, { used, limits }: Source) {
  if (++used.fields > limits.fields) throw new OverLimit('fields', limits)
  if (typeof input === 'string') used.bytes += utf8Length(input)
  if (used.bytes > limits.bytes) throw new OverLimit('bytes', limits)
}
