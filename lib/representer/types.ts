import type { Links } from './links.ts'
import type { Conversion, ScalarName, Scalars } from './scalars.ts'
import type { Shape } from './shape.ts'

/** The types that one definition implies. */
export interface Types {
  /** What it renders. */
  model: unknown
  /** What it parses a document into. */
  parsed: unknown
  /** What a client reads. */
  view: unknown
  /** What a client writes. */
  input: unknown
  /** Its run-time options. */
  options: unknown
}

export interface Representer<Of extends Types = Types> {
  readonly shape: Shape
  /** Only for the compiler. */
  readonly '~types'?: Of
  /** Gives a plain document, ready for `JSON.stringify`. */
  render(model: Of['model'], call?: Call<Of['options']>): unknown
  /** Reads the declared properties of a plain document, or throws a `ParseError`. */
  parse(document: unknown, call?: Call<Of['options']>): Of['parsed']
  /** The model as a client would read it: declared properties only, and dates still dates. */
  view(model: Of['model'], call?: Call<Of['options']>): Of['view']
}

/** A representer of single objects, which also renders a list of them. */
export interface OneOrMany<Of extends Types> extends Representer<Of> {
  render(model: Of['model'] | readonly Of['model'][], call?: Call<Of['options']>): unknown
}

export interface Call<Options = object> {
  /** Passed to every function of the definition, at every level. */
  options?: Partial<Options>
  /** Only these properties. A dotted path, such as "tracks.name", reaches a nested one. */
  include?: readonly string[]
  exclude?: readonly string[]
  /** The document's own address. Links that start with "?" are resolved against it. */
  url?: URL
  /** Goes before each link that starts with "/" and lacks it. `api()` passes Next's. */
  basePath?: string
}

/** What a property can hold. */
export type Type = ScalarName | AnyConversion | { readonly shape: Shape; readonly '~types'?: Types }
type AnyConversion = { [Name in ScalarName]: Conversion<unknown, Name> }[ScalarName]

export type Same<Value> = { model: Value; parsed: Value; view: Value; input: Value; options: object }

export type TypesOf<Of> = Of extends ScalarName
  ? Same<Scalars[Of]>
  : Of extends { shape: Shape; '~types'?: infer Declared extends Types }
    ? Declared
    : Of extends { parse(written: never): infer Value }
      ? Same<Value>
      : never

/** What a client reads through a representer. */
export type ViewOf<Of extends Type> = TypesOf<Of>['view']

/** One declared property, as the compiler remembers it. */
export interface Declared {
  type: unknown
  options: unknown
}

export interface ObjectTypes<Model, Options, Properties extends Record<string, Declared>> {
  model: Model
  options: Options
  parsed: Merged<{ [Name in keyof Properties]: ParsedPart<Name, Properties[Name]> }[keyof Properties]>
  input: Merged<{ [Name in keyof Properties]: InputPart<Name, Properties[Name]> }[keyof Properties]>
  view: Merged<
    | { [Name in keyof Properties]: ViewPart<Name, Properties[Name], Model> }[keyof Properties]
    | { links?: Links }
  >
}

type ParsedPart<Name extends PropertyKey, Of extends Declared> = Of['options'] extends { readOnly: true }
  ? never
  : Of['options'] extends { group: true }
    ? Partial<TypesOf<Of['type']>['parsed']>
    : Of['options'] extends { set: (...args: never) => infer Fields }
      ? Partial<Fields>
      : Part<Name, ValueOf<Of, 'parsed'>, Of['options'] extends Always ? Sometimes<Of> : true>

type InputPart<Name extends PropertyKey, Of extends Declared> = Of['options'] extends { readOnly: true }
  ? never
  : Of['options'] extends { group: true }
    ? TypesOf<Of['type']>['input']
    : Part<Name, ValueOf<Of, 'input'>, true>

type ViewPart<Name extends PropertyKey, Of extends Declared, Model> = Of['options'] extends {
  writeOnly: true
}
  ? never
  : Of['options'] extends { group: true }
    ? TypesOf<Of['type']>['view']
    : Part<Name, ValueOf<Of, 'view'>, Sometimes<Of> | IsLeftOut<SourceOf<Name, Of, Model>, Of['options']>>

type Always = { required: true } | { default: unknown }
type Sometimes<Of extends Declared> = keyof Of['options'] & ('if' | 'skipRender' | 'skipParse') extends never
  ? false
  : true

type SourceOf<Name, Of extends Declared, Model> = Of['options'] extends {
  get: (...args: never) => infer Value
}
  ? Value
  : Model[Name & keyof Model]

type IsLeftOut<Source, Options> = Options extends { default: unknown }
  ? false
  : Extract<Source, Options extends { nullable: true } ? undefined : null | undefined> extends never
    ? false
    : true

type ValueOf<Of extends Declared, Side extends keyof Types> =
  TypesOf<Of['type']>[Side] | (Of['options'] extends { nullable: true } ? null : never)

type Part<Name extends PropertyKey, Value, IsOptional> = true extends IsOptional
  ? { [Key in Name]?: Value }
  : { [Key in Name]: Value }

type Merged<Parts> = (Parts extends unknown ? (part: Parts) => void : never) extends (all: infer All) => void
  ? { [Key in keyof All]: All[Key] }
  : never
