import type { Link } from './links.ts'
import type { PropertyOptions } from './property-options.ts'
import type { Document, ObjectShape } from './shape.ts'
import type { Call, Declared, ObjectTypes, OneOrMany, Representer, Type, Types, TypesOf } from './types.ts'

type Properties = Record<string, Declared>

export interface ObjectRepresenter<Model, Options, Has extends Properties> extends Representer<
  ObjectTypes<Model, Options, Has>
> {
  readonly shape: ObjectShape

  /** Declares a property that the model does not have: it needs `get`, or `writeOnly`. */
  property<Name extends string, const Of extends Type, const Given extends OptionsFor<Model, Of, Options>>(
    name: Name,
    type: Of,
    options: Known<Given> & OptionsFor<Model, Of, Options> & ({ get: unknown } | { writeOnly: true }),
  ): ObjectRepresenter<Model, Options, With<Has, Name, Of, Given>>
  /** Declares one of the model's fields. */
  property<
    Name extends keyof Model & string,
    const Of extends Type,
    const Given extends OptionsFor<Model, Of, Options> = Record<never, never>,
  >(
    name: Name,
    type: Of & Fits<Model[Name], Of>,
    options?: Known<Given> & OptionsFor<Model, Of, Options>,
  ): ObjectRepresenter<Model, Options, With<Has, Name, Of, Given>>

  /** Changes some options of an inherited property, and keeps the rest. */
  override<
    Name extends keyof Has & string,
    const Given extends OptionsFor<Model, Has[Name]['type'], Options>,
  >(
    name: Name,
    options: Known<Given> & OptionsFor<Model, Has[Name]['type'], Options>,
  ): ObjectRepresenter<
    Model,
    Options,
    With<Has, Name, Has[Name]['type'], Omit<Has[Name]['options'], keyof Given> & Given>
  >

  omit<Name extends keyof Has & string>(...names: Name[]): ObjectRepresenter<Model, Options, Omit<Has, Name>>

  /** Puts some of the model's own fields under one key of the document. */
  group<Name extends string, Inner extends Properties>(
    name: Name,
    declare: (group: ObjectRepresenter<Model, Options, GroupIn<Has, Name>>) => {
      '~types'?: ObjectTypes<Model, Options, Inner>
    },
  ): ObjectRepresenter<Model, Options, With<Has, Name, Group<Model, Options, Inner>, { group: true }>>

  /** A link is left out when its function gives nothing. */
  link(
    rel: string,
    to: (
      model: Model,
      options: Partial<Options>,
    ) => string | Link | readonly Link[] | false | null | undefined,
  ): this

  /** Wraps a whole document in one key, by default the representer's name. It does not apply when nested. */
  wrap(root?: string): this

  /** The same definition for a model with more fields. */
  for<Wider extends Model>(): ObjectRepresenter<Wider, Options, Has>

  /** Renders as this representer does, and parses as `input` does. */
  accepts<Input extends Types>(
    input: Representer<Input> & { shape: ObjectShape },
  ): OneOrMany<Omit<ObjectTypes<Model, Options, Has>, 'parsed' | 'input'> & Pick<Input, 'parsed' | 'input'>>

  render(models: readonly Model[], call?: Call<Options>): unknown
  render(model: Model, call?: Call<Options>): Document

  /** A copy of `existing` with the document's changes. What the document leaves out stays as it is. */
  parseInto<Existing extends Model>(existing: Existing, document: unknown, call?: Call<Options>): Existing

  /** Maps one object to another: what this representer renders, `target` parses. */
  map<Target extends Types>(model: Model, target: Representer<Target>, call?: Call<Options>): Target['parsed']
}

type With<Has, Name extends string, Of, Given> = {
  [Key in keyof Has | Name]: Key extends Name ? { type: Of; options: Given } : Has[Key & keyof Has] & Declared
}

type OptionsFor<Model, Of, Options> = PropertyOptions<
  Model,
  TypesOf<Of>['model'],
  TypesOf<Of>['parsed'],
  Partial<Options>
>

/** Refuses a misspelt option, which inference would otherwise take in. */
type Known<Given> = Given &
  (keyof Given extends keyof PropertyOptions<never, never, never, never>
    ? unknown
    : { 'unknown option': never })

type Fits<Field, Of> = [NonNullable<Field>] extends [TypesOf<Of>['model']]
  ? unknown
  : { "does not fit the model's field": Field }

type Group<Model, Options, Inner extends Properties> = Representer<ObjectTypes<Model, Options, Inner>> & {
  inner: Inner
}

type GroupIn<Has, Name extends string> =
  Has extends Record<Name, { type: { inner: infer Inner extends Properties } }> ? Inner : Record<never, never>
