import type { Link } from './links.ts'
import type { ScalarName } from './scalars.ts'
import type { AnyPropertyOptions } from './property-options.ts'

/** What a representer is at run time. Rendering, parsing and every format walk this tree. */
export type Shape = ScalarShape | ObjectShape | ListShape | MapShape | ChoiceShape

/** An object of a plain document: what JSON would hold. */
export type Document = Record<string, unknown>

export interface ScalarShape {
  kind: 'scalar'
  name: ScalarName
  /** Absent when the value goes into a document as it is. */
  render: ((value: never) => unknown) | undefined
  parse: (value: unknown) => unknown
}

export interface ObjectShape {
  kind: 'object'
  name: string
  plural: string
  properties: readonly Property[]
  links: readonly LinkDefinition[]
  /** The key that wraps a whole document. */
  root?: string
  /** The shape to parse with, when that is another one. */
  input?: ObjectShape
  /** On a page of a list, which hypermedia formats lay out their own way. */
  page?: { item: ObjectShape | ChoiceShape }
  /** On a client's side of a representer, where links are read. */
  mirrored?: boolean
}

export interface ListShape {
  kind: 'list'
  item: Shape
  root?: string
  orOne?: boolean
}

export interface MapShape {
  kind: 'map'
  item: Shape
  root?: string
}

export interface ChoiceShape {
  kind: 'choice'
  /** The key that names the variant. Every variant has it as a property. */
  key: string
  variants: ReadonlyMap<string, ObjectShape>
  choose: (model: never, options: never) => unknown
  detect?: (document: Document) => unknown
}

export interface Property {
  /** Its name in the model. */
  name: string
  /** Its name in the document. */
  key: string
  shape: Shape
  options: AnyPropertyOptions
  /** Whether none of its options has anything to do to the value, which lets the common case skip them all. */
  direct: boolean
}

export interface LinkDefinition {
  rel: string
  to: (model: never, options: never) => string | Link | readonly Link[] | false | null | undefined
}

const NAMING_OPTIONS = ['as', 'nullable', 'required', 'embedded', 'foreignKey', 'meta', 'xml', 'flow']

export function toProperty(name: string, shape: Shape, options: AnyPropertyOptions = {}): Property {
  const direct = Object.keys(options).every((option) => NAMING_OPTIONS.includes(option))
  return { name, key: options.as ?? name, shape, options, direct }
}

/** The shape of an object in a document. Without a known tag, that is every variant's properties together. */
export function variantOf(shape: ObjectShape | ChoiceShape, tagAt: (key: string) => unknown): ObjectShape {
  if (shape.kind === 'object') return shape
  const variant = taggedVariant(shape, tagAt(shape.key))
  if (variant) return variant
  const variants = [...shape.variants.values()]
  const properties = variants.flatMap((each) => each.properties)
  return { ...(variants[0] as ObjectShape), properties }
}

/** A contract's union may be tagged by numbers or booleans. */
export const taggedVariant = ({ variants }: ChoiceShape, tag: unknown) =>
  tag === undefined || typeof tag === 'object' ? undefined : variants.get(String(tag))

/** A copy of the shape with each object in it changed, down to the next objects. */
export function mapObjects(shape: Shape, change: (object: ObjectShape) => ObjectShape): Shape {
  if (shape.kind === 'scalar') return shape
  if (shape.kind === 'object') return change(shape)
  if (shape.kind !== 'choice') return { ...shape, item: mapObjects(shape.item, change) }
  return { ...shape, variants: new Map([...shape.variants].map(([tag, each]) => [tag, change(each)])) }
}
