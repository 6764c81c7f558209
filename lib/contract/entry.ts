import type { Problem } from './input/problem.ts'
import type { Node } from './schema/node.ts'

/** One field, object or list of a submission. Decoding builds the tree, and validation fills it in. */
export interface Entry {
  node: Node
  /** As in the form: `tracks[0].name`. */
  name: string
  /** What the model holds. */
  current: unknown
  /** As decoded, and once validated the schema's output. */
  value: unknown
  /** The input left it out or left it alone, so the model's value stands. */
  kept: boolean
  /** An object's fields or a list's rows. */
  children: Entry[] | undefined
  problems: Problem[] | undefined
  /** It, or something in it, has no value of the right type. */
  broken: boolean
}

/** Messages by field name, such as `tracks[0].name`. The empty name is the form as a whole. */
export type Errors = Record<string, string[]>

export function entryOf(node: Node, name: string, current: unknown, value?: unknown, kept = false): Entry {
  return { node, name, current, value, kept, children: undefined, problems: undefined, broken: false }
}

export function refuse(entry: Entry, problem: Problem): Entry {
  ;(entry.problems ??= []).push(problem)
  return entry
}

export function unreadable(entry: Entry, problem: Problem): Entry {
  entry.broken = true
  entry.value = undefined
  return refuse(entry, problem)
}

export function hasProblems(entry: Entry): boolean {
  return entry.problems !== undefined || (entry.children?.some(hasProblems) ?? false)
}

/** Visits a parent before its children, which is the order of the form. */
export function walk(entry: Entry, visit: (entry: Entry) => void): void {
  visit(entry)
  if (entry.children) for (const child of entry.children) walk(child, visit)
}

export const join = (parent: string, key: string) => (parent ? `${parent}.${key}` : key)

/** What the model holds for a field, as far as the contract may read it. */
export function readModel({ key, options }: Node, model: unknown): unknown {
  if (options.virtual || options.writeOnly) return undefined
  return property(options.on ? property(model, options.on) : model, options.from ?? key)
}

export function property(holder: unknown, key: string): unknown {
  if (holder instanceof Map) return holder.get(key)
  if (typeof holder !== 'object' || holder === null) return undefined
  return key in Object.prototype && !Object.hasOwn(holder, key) ? undefined : Reflect.get(holder, key)
}
