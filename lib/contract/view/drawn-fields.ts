import { definitionOf } from '../schema/definition.ts'
import { tagsOf, type Node } from '../schema/node.ts'

const merged = new WeakMap<Node, Node[]>()

/** The fields that a form draws for an object. For a union they are those of all its members. */
export function drawnFields(node: Node): Node[] {
  if (node.kind === 'object') return node.fields()
  if (node.kind !== 'union') return []
  if (!merged.has(node)) merged.set(node, merge(node))
  return merged.get(node) as Node[]
}

/** For a field that only some members of a union have: the discriminator, and its values that choose them. */
export function conditionOf(union: Node, key: string): { name: string; values: string[] } | undefined {
  const { discriminator: name } = definitionOf(union.core)
  const having = union.variants().filter((member) => drawnFields(member).some((field) => field.key === key))
  if (name === undefined || having.length === union.variants().length) return undefined
  return { name, values: having.flatMap((member) => tagsOf(member, name)) }
}

function merge(union: Node): Node[] {
  const { discriminator } = definitionOf(union.core)
  const fields = new Map<string, Node>()
  for (const field of union.variants().flatMap(drawnFields)) {
    const earlier = fields.get(field.key)
    const choices = [...new Set([...(earlier?.choices ?? []), ...field.choices])]
    // Whether the others are needed depends on the member, which the browser cannot tell.
    const required = field.key === discriminator && union.required
    fields.set(field.key, { ...(earlier ?? field), choices, required })
  }
  return [...fields.values()]
}
