import { reportMistake } from '../../context/strict.ts'
import { isOnlyBlank } from '../schema/blanks.ts'
import { typeOf, type Schema } from '../schema/definition.ts'
import { classOf } from '../schema/kind.ts'
import { membersOf, type Node } from '../schema/node.ts'

/** Whether a form can show this field of an object. One that it leaves out keeps the model's value. */
export const isDrawable = (field: Node, object: Node) => hasFormName(field, object) && hasControl(field, [])

/** Says why a field is left out, unless it has nothing to show or is meant to be unseen. */
export function reportLeftOut(field: Node, object: Node, name: string): void {
  if (field.options.control === 'hidden' || isOnlyBlank(field.core) || typeOf(field.core) === 'never') return
  const cause = hasFormName(field, object)
    ? 'no control can hold its type. Make it text with z.codec'
    : 'a form cannot send that name. Rename it, with the old name as its `from`'
  reportMistake(
    `A form cannot show the field "${name}": ${cause}, or give it \`control: 'hidden'\` to leave it out.`,
  )
}

/** Browsers rewrite quotes and line breaks in a name, numbers in brackets are rows, and the rest are `<Form>`'s own. */
const UNSENDABLE =
  /^$|^[.[]|["\r\n]|\[\d*\]|^\$(ACTION|(key|drawn|shown|row|live|hidden|restore|dropped)$)|^__proto__$/

function hasFormName({ key }: Node, object: Node): boolean {
  const [outer] = key.split(/[.[]/)
  const isTaken =
    outer !== key && object.fields().some((other) => other.key === outer && membersOf(other).some(hasParts))
  return !isTaken && !UNSENDABLE.test(key)
}

const hasParts = ({ kind }: Node) => kind === 'object' || kind === 'array'

function hasControl(node: Node, outer: Schema[]): boolean {
  const { kind, core, options } = node
  // A schema that makes a new one of itself at each level never repeats, hence the bound.
  if (outer.includes(core) || outer.length > 20) return true
  const inside = (inner: Node) => hasControl(inner, [...outer, core])
  if (kind === 'array') return inside(node.item())
  if (kind === 'object') return node.fields().some((field) => hasFormName(field, node) && inside(field))
  // Rows could not say which member they are.
  if (kind === 'union') return membersOf(node).some((member) => member.kind !== 'array' && inside(member))
  if (kind !== 'other') return true
  if (classOf(core)) return options.control !== undefined && options.control !== 'hidden'
  return ['any', 'unknown', 'custom', 'transform'].includes(typeOf(core))
}
