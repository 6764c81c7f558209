import type { FieldOptions } from '../field.ts'
import { constraintsOf, type Constraints } from './constraints.ts'
import { definitionOf, unwrap, type Schema } from './definition.ts'
import { collectOptions } from './options.ts'

/** What decoding, validating and drawing need to know about a schema, worked out once. */
export interface Node extends Constraints {
  kind: Kind
  /** The field's name in its object. Empty for the root and for a list's item. */
  key: string
  schema: Schema
  /** The schema inside `.optional()`, `.default()` and the other wrappers. */
  core: Schema
  options: FieldOptions
  /** What a blank becomes. A required field has `undefined` too, which its schema then refuses. */
  blank: null | undefined
  required: boolean
  /** Whether the schema lets that blank through as it is. */
  takesBlank: boolean
  initial: (() => unknown) | undefined
  /** Whether the model holds something other than what the schema takes in. */
  transforms: boolean
  /** Whether it runs the user's code, which may be asynchronous. */
  custom: boolean
  /** Whether a wrapper has checks of its own, which the constraints leave out. */
  wrapped: boolean
  choices: readonly unknown[]
  /** On the chosen member of a union: the fields that only the other members have. */
  foreign?: Node[]
  // Functions, since a schema may contain itself.
  fields(): Node[]
  item(): Node
  variants(): Node[]
}

type Kind =
  | 'text'
  | 'number'
  | 'bigint'
  | 'boolean'
  | 'date'
  | 'choice'
  | 'file'
  | 'object'
  | 'array'
  | 'union'
  | 'other'

const KINDS: Record<string, Kind> = {
  string: 'text',
  number: 'number',
  bigint: 'bigint',
  boolean: 'boolean',
  date: 'date',
  enum: 'choice',
  literal: 'choice',
  file: 'file',
  object: 'object',
  array: 'array',
  union: 'union',
}

export function nodeOf(schema: Schema, key = ''): Node {
  const layers = unwrap(schema)
  const core = layers.at(-1) as Schema
  const definitions = layers.map(definitionOf)
  const has = (...types: string[]) => definitions.some(({ type }) => types.includes(type))
  const { type, options: members = [] } = definitionOf(core)

  // A union of literals is an enum.
  const choices = type === 'null' ? [] : [...(core._zod.values ?? [])].filter((value) => value != null)
  const kind = choices.length > 0 ? 'choice' : (KINDS[type] ?? 'other')
  const withDefault = definitions.find(({ type }) => type === 'default' || type === 'prefault')
  const nullable = has('nullable') || members.some((member) => definitionOf(member).type === 'null')
  const checks = definitions.flatMap(({ checks = [] }) => checks)

  return {
    kind,
    key,
    schema,
    core,
    choices,
    options: collectOptions(layers, key),
    blank: nullable ? null : undefined,
    required: !nullable && schema._zod.optin === undefined,
    takesBlank:
      !['object', 'array'].includes(kind) &&
      layers.length > 1 &&
      definitions.slice(0, -1).every(({ type }) => type === 'optional' || type === 'nullable'),
    initial: withDefault && (() => withDefault.defaultValue),
    transforms: has('pipe'),
    wrapped: definitions.slice(0, -1).some(({ type, checks }) => checks?.length || type === 'success'),
    custom:
      has('pipe', 'union') || kind === 'other' || checks.some((check) => check._zod.def.check === 'custom'),
    ...partsOf(core),
    variants: once(() => members.map((member) => nodeOf(member, key))),
    // Not first, since V8 gives each object that begins with a spread a shape of its own, and reads them slowly.
    ...constraintsOf(core),
  }
}

/** Whether a list is one control that sends several values, as opposed to rows. */
export function isMultiple(node: Node): boolean {
  if (node.kind !== 'array') return false
  return node.options.options !== undefined || node.item().kind === 'choice' || node.item().kind === 'file'
}

/** A boolean, or the `z.literal(true)` of a box that must be ticked. */
export function isCheckbox({ kind, choices, options }: Node): boolean {
  const boolean = kind === 'boolean' || (choices.length === 1 && choices[0] === true)
  return boolean && (options.control ?? 'checkbox') === 'checkbox'
}

/** The models of a form over several. */
export const modelNames = (root: Node): string[] => root.fields().flatMap(({ options }) => options.on ?? [])

/** A union's members, and theirs. Anything else is its own only member. */
export function membersOf(node: Node): Node[] {
  return node.kind === 'union' ? node.variants().flatMap(membersOf) : [node]
}

/** The values of the discriminator that choose this member. */
export function tagsOf({ core }: Node, discriminator: string): string[] {
  return [...(core._zod.propValues?.[discriminator] ?? [])].map(String)
}

const parts = new WeakMap<Schema, Pick<Node, 'fields' | 'item'>>()

/** Shared by all the nodes of a schema. Otherwise one that contains itself would grow new ones for each path. */
function partsOf(core: Schema) {
  const { shape = {}, element } = definitionOf(core)
  const known = parts.get(core) ?? {
    fields: once(() => Object.entries(shape).map(([name, field]) => nodeOf(field, name))),
    item: once(() => nodeOf(element as Schema)),
  }
  parts.set(core, known)
  return known
}

function once<Value>(create: () => Value): () => Value {
  let value: Value | undefined
  return () => (value ??= create())
}
