import { Entry, property, readModel, unreadable } from '../entry.ts'
import { OverLimit } from '../limits.ts'
import { isCheckbox, membersOf, type Node } from '../schema/node.ts'
import { Branch, isObject } from './branch.ts'
import { decodeExtras } from './extras.ts'
import { preprocessParts } from './preprocess.ts'
import { WrongType } from './problem.ts'
import { decodeRows } from './rows.ts'
import { isBlank } from './scalar.ts'
import { isAllBlank, skips } from './skip.ts'
import type { Source } from './source.ts'
import { toInput } from './stored.ts'
import { countTrial, decodeUnion } from './union.ts'
import { isAsShown, isMentioned } from './untouched.ts'
import { decodeValue, keep } from './value.ts'

/** Lays the input over the model's values, by the schema's types. Nothing is validated yet. */
export function decode(entry: Entry, source: Source): Entry {
  const { node } = entry
  const { readOnly, skipIf } = node.options
  if (source.isTrial) countTrial(entry, source)
  const skipped =
    skipIf && node.kind !== 'array' && entry.input !== undefined && skips(node, entry.input, skipIf)
  if (readOnly || skipped) ignore(entry)

  const hasParts = node.kind === 'object' || node.kind === 'array' || node.kind === 'union'
  if (!hasParts || (node.freeForm && source.kind === 'document')) return decodeValue(entry, source)

  if (entry.input !== undefined && node.kind !== 'union' && entry.depth > source.limits.depth)
    throw new OverLimit('depth', source.limits)
  // The model holds the transform's output, which has no parts to lay input over.
  if (node.transforms && entry.current != null && !isMentioned(entry, source)) return keep(entry, source)
  if (!node.preprocesses) return decodeParts(entry, source)

  // The model holds what the function made, which must not go through it again.
  const inner = isUnedited(entry, source) ? source : preprocessParts(entry, source)
  return inner ? decodeParts(entry, inner) : entry
}

function isUnedited(entry: Entry, source: Source): boolean {
  if (source.kind !== 'drawn' || entry.current == null || entry.input === undefined) return false
  const trial = { ...source, used: { ...source.used }, strays: [], isTrial: true }
  return isAsShown(decodeParts(withoutParts(entry), trial))
}

export function ignore(entry: Entry): Entry {
  entry.input = undefined
  entry.ignored = true
  return entry
}

function decodeParts(entry: Entry, source: Source): Entry {
  const { node, input, current } = entry
  // A form cannot leave out an optional group, only leave it empty.
  const isEmpty = !node.required && input instanceof Branch && isAllBlank(node, input)
  if (isEmpty && current == null) return entry

  entry.held = toInput(node, current)
  const decodeByKind = node.kind === 'union' ? decodeUnion : node.kind === 'array' ? decodeRows : decodeObject
  const decoded = decodeByKind(entry, source)
  if (current == null || source.kind === 'document' || !(isEmpty || decoded.node.transforms)) return decoded

  // Running the transform on what it made before would change a value that nobody touched.
  if (isAsShown(decoded)) return decoded.node.transforms ? keep(withoutParts(decoded), source) : decoded
  return isEmpty && isWhollyGiven(node, input) ? withoutParts(entry) : decoded
}

function decodeObject(entry: Entry, source: Source): Entry {
  const { node, input, held } = entry
  if (input !== undefined && !isObject(input))
    return isBlank(input) ? entry : unreadable(entry, new WrongType('must be a group of fields'))
  if (!node.required && input === undefined && held == null) return keep(entry, source)

  const fields = node
    .fields()
    .map((field) =>
      decode(new Entry(field, entry, field.key, property(input, field.key), readModel(field, held)), source),
    )
  entry.children = fields.concat(decodeExtras(entry, source))
  return entry
}

function withoutParts({ node, parent, step, input, current }: Entry): Entry {
  return new Entry(node, parent, step, input, current)
}

/** Emptying some fields of a group must not clear the ones that the form did not show. */
function isWhollyGiven(node: Node, input: unknown): boolean {
  return membersOf(node)
    .flatMap((member) => member.fields())
    .every((field) => property(input, field.key) !== undefined || isCheckbox(field) || field.kind === 'array')
}
