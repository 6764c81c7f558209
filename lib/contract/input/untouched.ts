import { property, readModel, type Entry } from '../entry.ts'
import { membersOf, type Node } from '../schema/node.ts'
import { isBlank } from './scalar.ts'
import { isAllBlank } from './skip.ts'
import type { Source } from './source.ts'

/** Whether a decoded list or group came back just as the form showed it. */
export function isAsShown(entry: Entry): boolean {
  const { node, children, current, held } = entry
  if (entry.kept || entry.ignored) return true
  if (!children) return isLeftBlank(entry) || (entry.value === current && !entry.problems)
  if (node.kind !== 'array') return children.every(isAsShown)

  const stored: unknown[] = Array.isArray(held) ? held : []
  const rows = children.filter((row) => row.current !== undefined || !isLeftBlank(row))
  return (
    rows.length === stored.length && rows.every((row, at) => row.current === stored[at] && isAsShown(row))
  )
}

/** Whether it is an optional field that a stored model leaves out, and the form has left empty. */
export function staysLeftOut({ node, input, current, parent }: Entry): boolean {
  const { virtual, writeOnly } = node.options
  if (current !== undefined || !node.mayBeLeftOut || node.initial || node.catches || virtual || writeOnly)
    return false
  const isStored = parent?.parent ? parent.current != null : property(parent?.current, 'id') != null
  return isStored && (isBlank(input) || (node.options.control === 'color' && input === '#000000'))
}

/** The model had nothing to show here, as after a one-way transform, and nothing was typed. */
function isLeftBlank({ node, input, current, held }: Entry): boolean {
  const fields = membersOf(node).flatMap((member) => member.fields())
  const wasBlank =
    current == null || (fields.length > 0 && fields.every((field) => readModel(field, held) == null))
  return wasBlank && isAllBlank(node, input, true)
}

/** Whether the input speaks of it, if only by a checkbox or a list that was on the page and sent nothing. */
export function isMentioned(entry: Entry, { shown }: Source): boolean {
  if (entry.input !== undefined) return true
  if (entry.ignored || !shown) return false
  const { name, node } = entry
  const inside = (field: Node) => shown.has(`${name}.${field.key}`)
  return shown.has(name) || node.fields().some(inside)
}
