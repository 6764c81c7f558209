import type { Problem } from './input/problem.ts'
import type { Node } from './schema/node.ts'

/** One field, object or list of a submission. Decoding builds the tree, and validation fills it in. */
export class Entry {
  node: Node
  readonly parent: Entry | undefined
  /** Its key, or the number that its row was sent under. */
  readonly step: string | number
  /** Undefined when the submission does not mention it. */
  input: unknown
  /** What the model holds. */
  current: unknown
  /** For a list or a group, that again as the schema takes it in: before any codec. */
  held: unknown
  /** As decoded, and once validated the schema's output. */
  value: unknown
  /** Its input, or a parent's, is skipped or read-only. */
  ignored: boolean
  /** The input left it out or left it alone, so the model's value stands. */
  kept = false
  /** It is left out, as opposed to blank: neither the input nor the model has it. */
  absent = false
  /** A check around it, or a `.catch()`, gave it another value than its parts make up. */
  replaced = false
  /** It, or something in it, has no value of the right type. */
  broken = false
  /** It is a row that was read and checked in one go. See `decodePlainRow`. */
  plain = false
  problems: Problem[] | undefined
  /** Something in it was refused, if only while a union's member was being tried. */
  suspect = false
  private entries: Entry[] | undefined

  constructor(
    node: Node,
    parent: Entry | undefined,
    step: string | number,
    input: unknown,
    current: unknown,
  ) {
    this.node = node
    this.parent = parent
    this.step = step
    this.input = input
    this.current = current
    this.value = node.blank
    this.ignored = parent?.ignored ?? false
  }

  /** An object's fields or a list's rows. A plain row's are made only when they are asked for. */
  get children(): Entry[] | undefined {
    return this.plain ? (this.entries ??= unfold(this)) : this.entries
  }

  set children(entries: Entry[] | undefined) {
    this.entries = entries
  }

  /** As in the form: `tracks[0].name`. Most entries are never asked. */
  get name(): string {
    const before = this.parent?.name ?? ''
    return typeof this.step === 'number' ? `${before}[${this.step}]` : join(before, this.step)
  }

  get depth(): number {
    return this.parent ? this.parent.depth + 1 : 0
  }
}

function unfold(row: Entry): Entry[] {
  return row.node.fields().map((field) => {
    const { key } = field
    const entry = new Entry(field, row, key, property(row.input, key), property(row.current, key))
    entry.value = property(row.value, key)
    return entry
  })
}

/** Messages by field name, such as `tracks[0].name`. The empty name is the form as a whole. */
export type FieldErrors = Record<string, string[]>

/** An object's value, from those of its fields. */
export function assemble(fields: Entry[], values: unknown[]): Record<string, unknown> {
  const object: Record<string, unknown> = {}
  for (const [at, { node }] of fields.entries()) if (values[at] !== undefined) object[node.key] = values[at]
  return object
}

export function refuse(entry: Entry, problem: Problem): Entry {
  ;(entry.problems ??= []).push(problem)
  for (let outer = entry.parent; outer; outer = outer.parent) outer.suspect = true
  return entry
}

export function unreadable(entry: Entry, problem: Problem): Entry {
  entry.broken = true
  entry.value = undefined
  return refuse(entry, problem)
}

export function hasProblems(entry: Entry): boolean {
  return entry.problems !== undefined || (entry.suspect && !!entry.children?.some(hasProblems))
}

/** The entries with problems, a parent before its children, which is the order of the form. */
export function refusedIn(entry: Entry): Entry[] {
  const inside = entry.suspect ? (entry.children?.flatMap(refusedIn) ?? []) : []
  return entry.problems ? [entry, ...inside] : inside
}

/** The entry with this name, such as `tracks[0].name`. */
export function findEntry(entry: Entry, name: string): Entry | undefined {
  if (entry.name === name) return entry
  const next = entry.children?.find(
    ({ name: own }) => name.startsWith(own) && /^([.[]|$)/.test(name.slice(own.length)),
  )
  return next && findEntry(next, name)
}

export const join = (parent: string, key: string) => (parent ? `${parent}.${key}` : key)

/** What the model holds for a field, as far as the contract may read it. */
export function readModel({ key, options }: Node, model: unknown): unknown {
  if (model === undefined || options.virtual || options.writeOnly) return undefined
  return property(options.on ? property(model, options.on) : model, options.from ?? key)
}

/** Reads a property of anything. What every object inherits, such as `constructor`, is not data. */
export function property(holder: unknown, key: string): unknown {
  if (typeof holder !== 'object' || holder === null) return undefined
  const value = (holder as Record<string, unknown>)[key]
  return typeof value === 'function' && !Object.hasOwn(holder, key) ? undefined : value
}
