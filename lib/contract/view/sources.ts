import type { Context } from '../../context/context.ts'
import { textsAt } from '../../form/paths.ts'
import type { FieldView, Option, Values } from '../../form/view.ts'
import type { Binding } from '../binding.ts'
import { isCheckbox, isMultiple, type Node } from '../schema/node.ts'
import { choicesOf, noParent } from '../validation/choices.ts'
import { drawnFields } from './drawn-fields.ts'

/** On a contract that is bound to a model: what a field offers, given what the form holds. */
export const OFFERS: unique symbol = Symbol.for('cellway.offers')

export type Offers = (
  name: string,
  held: (name: string) => string[],
  search: string,
) => Promise<Option[] | undefined>

export const hasSource = ({ options }: Node) => Boolean(options.search) || options.dependsOn !== undefined

/** The field is named as in the form. Undefined when this contract has no such field with a source. */
export function offers({ root, context }: Binding): Offers {
  return async (name, held, search) => {
    const node = nodeNamed(root, name)
    if (!node || !hasSource(node)) return undefined
    const parent = node.options.dependsOn === undefined ? undefined : (held(besides(name, node))[0] ?? '')
    return load(node, context, held(name), parent, search)
  }
}

/** Gives a field's view the choices that it starts with. In rows, that is enough for every row. */
export async function addSource(view: FieldView, node: Node, { root, context }: Binding, values: Values) {
  const { options, search, dependsOn } = node.options
  if (typeof options !== 'function')
    throw new Error(
      `The field "${view.name}" has \`search\` or \`dependsOn\`, so its \`options\` must be a function.`,
    )
  if (dependsOn !== undefined) assertParent(nodeNamed(root, besides(view.name, node)), node)

  const chosen = new Map<string | undefined, string[]>(dependsOn === undefined ? [[undefined, []]] : [])
  for (const [name, texts] of Object.entries(values)) {
    if (name.replace(/\[\d+\]/g, '[]') !== view.name) continue
    const parent = dependsOn === undefined ? undefined : (textsAt(values, besides(name, node))?.[0] ?? '')
    chosen.set(parent, [...(chosen.get(parent) ?? []), ...texts])
  }

  const loaded: [string | undefined, Option[]][] = []
  for (const [parent, texts] of chosen) {
    // A stored value that is no longer on offer must not be lost by saving.
    const stored = texts.filter(Boolean).map((value) => ({ value, label: value }))
    loaded.push([parent, distinct([...(await load(node, context, texts, parent, '')), ...stored])])
  }
  view.options = dependsOn === undefined ? loaded[0]?.[1] : []
  view.source = {
    ...(search && { search }),
    ...(dependsOn !== undefined && {
      parent: { name: besides(view.name, node), options: Object.fromEntries(loaded) },
    }),
  }
}

/** A search's results come after what is chosen, which has to stay in the list. */
async function load(
  node: Node,
  context: Context,
  texts: string[],
  parent: string | undefined,
  search: string,
) {
  const chosen = [...new Set(texts.filter(Boolean))]
  const isSearched = node.options.search
  const kept = isSearched && chosen.length > 0 ? await choicesOf(node, context, chosen, { parent }) : []
  const found = await choicesOf(node, context, undefined, { parent, ...(isSearched && { search }) })
  const options = [...kept.filter(({ value }) => chosen.includes(String(value))), ...found]
  return distinct(options.map(({ value, label }) => ({ value: String(value), label })))
}

function distinct(options: Option[]): Option[] {
  const seen = new Set<string>()
  return options.filter(({ value }) => !seen.has(value) && seen.add(value))
}

const besides = (name: string, { key, options }: Node) => name.slice(0, -key.length) + options.dependsOn

function assertParent(parent: Node | undefined, node: Node): void {
  if (!parent) throw noParent(node)
  if (isCheckbox(parent) || ['array', 'object', 'file'].includes(parent.kind))
    throw new Error(
      `The field "${node.key}" depends on "${parent.key}", which must be one choice, text or number.`,
    )
}

function nodeNamed(root: Node, name: string): Node | undefined {
  const steps = name.match(/[^.[\]]+|\[\d*\]/g) ?? []
  // A form may have its fields under a key.
  return nodeAt(root, steps) ?? (steps.length > 1 ? nodeAt(root, steps.slice(1)) : undefined)
}

function nodeAt(root: Node, steps: string[]): Node | undefined {
  return steps.reduce<Node | undefined>((node, step) => {
    if (!node || !step.startsWith('[')) return node && drawnFields(node).find(({ key }) => key === step)
    return node.kind === 'array' && !isMultiple(node) ? node.item() : undefined
  }, root)
}
