import { definitionOf } from '../schema/definition.ts'
import { membersOf, tagsOf, type Node } from '../schema/node.ts'
import { isDrawable } from './drawable.ts'

const drawn = new WeakMap<Node, Node[]>()

/** The fields that a form draws for an object. For a union they are those of all its members. */
export function drawnFields(node: Node): Node[] {
  if (node.kind !== 'object' && node.kind !== 'union') return []
  if (!drawn.has(node))
    drawn.set(
      node,
      node.kind === 'union' ? merge(node) : node.fields().filter((field) => isDrawable(field, node)),
    )
  return drawn.get(node) as Node[]
}

/** For a field that only some members of a union have: the discriminator, and its values that choose them. */
export function conditionOf(union: Node, key: string): { name: string; values: string[] } | undefined {
  const { discriminator: name } = definitionOf(union.core)
  const having = union.variants().filter((member) => drawnFields(member).some((field) => field.key === key))
  if (name === undefined || having.length === union.variants().length) return undefined
  return { name, values: having.flatMap((member) => tagsOf(member, name).map((tag) => String(tag ?? ''))) }
}

function merge(union: Node): Node[] {
  const { discriminator } = definitionOf(union.core)
  const fields = new Map<string, Node>()
  for (const field of union.variants().flatMap(drawnFields)) {
    const earlier = fields.get(field.key)
    // Whether the others are needed depends on the member, which the browser cannot tell.
    const required = field.key === discriminator && union.required
    fields.set(field.key, { ...(earlier ? widen(earlier, field) : field), required })
  }
  return [...fields.values()]
}

/** Members that share a name share its control, which must then take what either of them does. */
function widen(one: Node, other: Node): Node {
  if (one.core === other.core) return one
  if (outline(one) !== outline(other)) {
    throw new Error(
      `The members of a union give "${one.key}" shapes that one control cannot draw. Give each a name of its own.`,
    )
  }
  const isSameKind = one.kind === other.kind
  const agreed = <Name extends 'step' | 'format' | 'patterns' | 'mime'>(name: Name) =>
    isSameKind && String(one[name]) === String(other[name]) ? one[name] : undefined
  const outer = (pick: typeof Math.min, a?: number, b?: number) =>
    isSameKind && a !== undefined && b !== undefined ? pick(a, b) : undefined
  return {
    ...one,
    kind: isSameKind ? one.kind : 'text',
    choices: isSameKind ? [...new Set([...one.choices, ...other.choices])] : [],
    min: outer(Math.min, one.min, other.min),
    max: outer(Math.max, one.max, other.max),
    step: agreed('step'),
    format: agreed('format'),
    preprocesses: one.preprocesses || other.preprocesses,
    patterns: agreed('patterns'),
    mime: agreed('mime'),
  }
}

/** What must be alike for one control to serve both: a text input stands in for any typed value. */
function outline(node: Node): string {
  if (node.kind === 'array') return `[${outline(node.item())}]`
  if (node.kind === 'file' || node.options.control === 'password') return `secret ${node.kind}`
  return membersOf(node)
    .flatMap((member) => member.fields().map(({ key }) => key))
    .sort()
    .join()
}
