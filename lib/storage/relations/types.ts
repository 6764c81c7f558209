import type { FinderSource } from '../../finder/source.ts'
import type { Changes, Id, RepositoryFilter } from '../repository.ts'
import type { Schema } from './define.ts'
import type { Extras, Filter, Loaded } from './extra-types.ts'
import type { ColumnsOf, Flat, Owned, TypeOf } from './table-types.ts'

/** A repository for each table of a schema. */
export type Repositories<Of extends Schema> = {
  [Name in keyof TypesIn<Of>]: RelatedRepository<TypesIn<Of>, Name, AlwaysIn<TypesIn<Of>, Name>>
}

/** A table's model: its columns, its children, the schema's `with`, and `More`. */
export type ModelOf<Of extends Schema, Name extends keyof TypesIn<Of>, More = unknown> = Model<
  TypesIn<Of>,
  Name,
  Both<AlwaysIn<TypesIn<Of>, Name>, More>
>

/** A row of a finder's page, which is the model without its children. */
export type RowOf<Of extends Schema, Name extends keyof TypesIn<Of>, More = unknown> = Listed<
  TypesIn<Of>,
  Name,
  Both<AlwaysIn<TypesIn<Of>, Name>, More>
>

type TypesIn<Of extends Schema> = NonNullable<Of['~types']>
type AlwaysIn<Types, Name> = TypeOf<Types, Name, 'with'>
type Both<Old, More> = Flat<Omit<Old, keyof More> & More>

type Listed<Types, Name, With> = Flat<ColumnsOf<Types, Name> & Loaded<Types, Name, With>>
type Model<Types, Name, With> = Flat<
  Listed<Types, Name, With> & Omit<Owned<Types, Name, TypeOf<Types, Name, 'children'>>, keyof With>
>

// Without "in out" the compiler works the variance out, and goes too deep: "instantiation is excessively deep".
/** A `Repository` that knows its table's relations. */
export interface RelatedRepository<
  in out Types,
  in out Name,
  in out With,
  in out Self = Model<Types, Name, With>,
> {
  readonly name: string
  /** The fields of the primary key. */
  readonly key: readonly string[]

  /**
   * The same repository, whose models and pages also have these related rows and values.
   *
   * @example
   * articles.with({ author: true, tagList: 'tags.name', fans: { count: 'favourites' } })
   */
  with<const More extends Extras<Types, Name, More>>(
    extras: More,
  ): RelatedRepository<Types, Name, Both<With, More>>
  /** Copies of models that you hold, in their order, with these added. Only their keys are read. */
  load<
    Held extends Partial<Record<keyof ColumnsOf<Types, Name>, unknown>>,
    const More extends Extras<Types, Name, More>,
  >(
    models: readonly Held[],
    extras: More,
  ): Promise<Flat<Omit<Held, keyof More> & Loaded<Types, Name, More>>[]>
  /** The rows that a filter lets through, for a finder. */
  source(filter?: Wanted<Types, Name, Self>): FinderSource<Listed<Types, Name, With>>

  find(id: Id): Promise<Self | undefined>
  findBy(values: Partial<Self>): Promise<Self | undefined>
  /** In the order of their keys. A relation takes a filter that one of its rows must match, or null for no rows. */
  where(filter?: Wanted<Types, Name, Self>): Promise<Self[]>
  count(filter?: Wanted<Types, Name, Self>): Promise<number>
  /** The values that a column has, sorted and without null. */
  distinct<Field extends keyof ColumnsOf<Types, Name>>(
    field: Field,
    filter?: Wanted<Types, Name, Self>,
  ): Promise<NonNullable<ColumnsOf<Types, Name>[Field]>[]>

  insert(values: Changes<Self>): Promise<Self>
  update(model: Self, changes: Changes<Self>): Promise<Self>
  /** The model with these unique values, inserted with `values` if there is none. Callers at once get one row. */
  findOrCreate(identity: Partial<ColumnsOf<Types, Name>>, values?: Changes<Self>): Promise<Self>
  /** As `findOrCreate`, but a stored model is updated with `values`. */
  upsert(identity: Partial<ColumnsOf<Types, Name>>, values: Changes<Self>): Promise<Self>
  delete(model: Self): Promise<void>
  deleteWhere(filter: Wanted<Types, Name, Self>): Promise<number>
}

type Wanted<Types, Name, Self> = Filter<Types, Name> | RepositoryFilter<Self>
