import { assemble, property, type Entry } from '../entry.ts'
import { isOnlyBlank } from '../schema/blanks.ts'
import { isCertain } from '../schema/certain.ts'
import { definitionOf } from '../schema/definition.ts'
import { isExactlyOptional, membersOf, type Node } from '../schema/node.ts'
import { shellOf } from '../schema/shell.ts'
import { isAllBlank } from './skip.ts'
import type { Source } from './source.ts'

/** Whether a union's member is worth trying. */
export function isCandidate(member: Node, union: Entry, source: Source, isExact: boolean): boolean {
  const { input, held } = union
  if (isOnlyBlank(member.core)) return false
  if (input === undefined && !member.transforms) {
    if (member.kind === 'array') return Array.isArray(held)
    if (member.kind === 'object' && (typeof held !== 'object' || Array.isArray(held) || held instanceof Date))
      return false
  }
  // A whole document is read as zod would. Elsewhere a member could fit by blanks or by the model's values alone.
  if (!isExact || member.kind !== 'object' || (source.kind === 'document' && held == null)) return true
  const isLeftOut = (field: Node) =>
    !member.fields().some(({ key }) => key === field.key) &&
    (input === undefined
      ? property(held, field.key) != null
      : !isAllBlank(field, property(input, field.key), true))
  return !membersOf(union.node).some((other) => other.fields().some(isLeftOut))
}

const REFUSED = Symbol('refused')

/** Whether a member's schema takes what was decoded for it. The entries are left as they are. */
export const fits = (entry: Entry, source: Source) => outputOf(entry, source) !== REFUSED

function outputOf(entry: Entry, source: Source): unknown {
  const { node, children, value } = entry
  if (node.options.readOnly) return entry.current
  const output =
    entry.problems || entry.broken
      ? REFUSED
      : children
        ? outputOfParts(entry, children, source)
        : outputOfValue(entry, source)
  return output === REFUSED && node.catches && !source.answers.isWaiting ? value : output
}

function outputOfValue(entry: Entry, source: Source): unknown {
  const { node, value } = entry
  if ((entry.kept && node.transforms) || isCertain(node, value)) return value
  if (
    value === undefined &&
    !node.required &&
    (entry.absent || isExactlyOptional(node) || (!node.custom && !node.initial))
  )
    return value
  if (value == null && node.required && definitionOf(node.core).coerce) return REFUSED
  return ask(entry, node.schema, value, source)
}

function outputOfParts(entry: Entry, children: Entry[], source: Source): unknown {
  const { node } = entry
  const outputs = children.map((child) => outputOf(child, source))
  if (outputs.includes(REFUSED)) return REFUSED
  const whole = node.kind === 'array' ? outputs : assemble(children, outputs)
  return node.kind === 'array' || node.custom ? ask(entry, shellOf(node.schema), whole, source) : whole
}

function ask(entry: Entry, schema: Node['schema'], value: unknown, source: Source): unknown {
  const answer = source.answers.ask(schema, value, () => `${source.isExact} ${entry.name}`)
  return answer?.issues.length === 0 ? answer.value : REFUSED
}
