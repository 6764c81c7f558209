import type { FieldOptions } from '../field.ts'
import { blankOf, type Blank } from './blanks.ts'
import { constraintsOf, type Constraints } from './constraints.ts'
import { checksOf, definitionOf, preprocessorOf, typeOf, type Schema } from './definition.ts'
import { assertZod } from './foreign.ts'
import { choicesOf, isFreeForm, kindOf, type Kind } from './kind.ts'
import { afterPreprocessing, unwrap } from './layers.ts'
import { collectOptions } from './options.ts'

/** What decoding, validating and drawing need to know about a schema, worked out once. */
export interface Node extends Constraints {
  kind: Kind
  /** The field's name in its object. Empty for the root and for a list's item. */
  key: string
  /** What checks the decoded input. Decoding has run the `z.preprocess` functions, so it has none. */
  schema: Schema
  /** The schema inside `.optional()`, `.default()` and the other wrappers. */
  core: Schema
  /** The schema as it was written, then each one that it wraps, down to the core. */
  layers: Schema[]
  options: FieldOptions
  /** What a blank becomes. A required field has `undefined` too, which its schema then refuses. */
  blank: Blank
  required: boolean
  /** Whether it is optional, or has a default or a catch. */
  mayBeLeftOut: boolean
  /** Whether the schema lets that blank through as it is. */
  takesBlank: boolean
  initial: (() => unknown) | undefined
  preprocesses: boolean
  /** Whether the model holds something other than what the schema takes in. */
  transforms: boolean
  /** Whether a `.catch()` stands in for what is refused. */
  catches: boolean
  /** Whether a document's value reaches the schema exactly as it is. */
  freeForm: boolean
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

/** `trim` is the option of the list, group or union around it. */
export function nodeOf(schema: Schema, key = '', trim?: boolean): Node {
  assertZod(schema, key ? `The field "${key}"` : "A list's item")
  const layers = unwrap(schema)
  const core = layers.at(-1) as Schema
  const wrappers = layers.slice(0, -1)
  const kind = kindOf(core)
  const options = collectOptions(layers, key, kind, trim)
  const { options: members = [] } = definitionOf(core)
  const withDefault = layers.map(definitionOf).find(({ type }) => type === 'default' || type === 'prefault')
  const preprocesses = wrappers.some(preprocessorOf)
  const { blank, required, mayBeLeftOut } = blankOf(schema)

  return {
    kind,
    key,
    schema: preprocesses ? afterPreprocessing(schema) : schema,
    core,
    layers,
    choices: choicesOf(core),
    options,
    blank,
    required,
    mayBeLeftOut,
    takesBlank:
      !['object', 'array'].includes(kind) &&
      wrappers.length > 0 &&
      wrappers.every((layer) => ['optional', 'nullable'].includes(typeOf(layer))),
    initial: withDefault && (() => withDefault.defaultValue),
    preprocesses,
    transforms: [...layers, ...(kind === 'choice' ? members.flatMap(unwrap) : [])].some(isTransforming),
    catches: wrappers.some((layer) => typeOf(layer) === 'catch'),
    freeForm: isFreeForm(core),
    wrapped: wrappers.some((layer) => checksOf(layer).length > 0),
    custom: kind === 'other' || layers.some(isCustom),
    ...partsOf(core, options.trim),
    variants: once(() => members.map((member) => nodeOf(member, key, options.trim))),
    // Not first, since V8 gives each object that begins with a spread a shape of its own, and reads them slowly.
    ...constraintsOf(core),
  }
}

const isTransforming = (layer: Schema) =>
  ['pipe', 'transform', 'success'].includes(typeOf(layer)) && !preprocessorOf(layer)

const isCustom = (layer: Schema) =>
  ['pipe', 'union', 'intersection', 'catch', 'success', 'custom', 'template_literal'].includes(
    typeOf(layer),
  ) ||
  checksOf(layer).some((check) =>
    ['custom', 'overwrite', 'property', 'properties'].includes(check._zod.def.check),
  )

/** Whether a list is one control that sends several values, as opposed to rows. */
export function isMultiple(node: Node): boolean {
  if (node.kind !== 'array') return false
  return node.options.options !== undefined || node.item().kind === 'choice' || node.item().kind === 'file'
}

/** A boolean, the `z.literal(true)` of a box that must be ticked, or a `z.stringbool()` that is drawn as a box. */
export function isCheckbox({ kind, choices, options: { control, options } }: Node): boolean {
  if (kind === 'text') return control === 'checkbox' && !options
  const boolean = kind === 'boolean' || (choices.length === 1 && choices[0] === true)
  return boolean && (control ?? 'checkbox') === 'checkbox'
}

/** `.exactOptional()` takes a key that is left out, but not `undefined`. */
export const isExactlyOptional = ({ layers }: Node) =>
  layers.some(({ _zod }) => _zod.traits.has('$ZodExactOptional'))

/** The models of a form over several. */
export const modelNames = (root: Node): string[] => root.fields().flatMap(({ options }) => options.on ?? [])

/** A union's members, and theirs. Anything else is its own only member. */
export function membersOf(node: Node): Node[] {
  return node.kind === 'union' ? node.variants().flatMap(membersOf) : [node]
}

/** The values of the discriminator that choose this member. */
export function tagsOf({ core }: Node, discriminator: string): unknown[] {
  return [...(core._zod.propValues?.[discriminator] ?? [])]
}

type Parts = Pick<Node, 'fields' | 'item'>
const [trimmed, untrimmed] = [new WeakMap<Schema, Parts>(), new WeakMap<Schema, Parts>()]

/** Shared by all the nodes of a schema. Otherwise one that contains itself would grow new ones for each path. */
function partsOf(core: Schema, trim: boolean | undefined): Parts {
  const { shape = {}, element } = definitionOf(core)
  const parts = trim === false ? untrimmed : trimmed
  const known = parts.get(core) ?? {
    fields: once(() => Object.entries(shape).map(([name, field]) => nodeOf(field, name, trim))),
    item: once(() => nodeOf(element as Schema, '', trim)),
  }
  parts.set(core, known)
  return known
}

function once<Value>(create: () => Value): () => Value {
  let value: Value | undefined
  return () => (value ??= create())
}
