import type { RepositoryFilter } from '../repository.ts'
import type { ColumnsOf, Flat, Follow, Get, RelationsOf, TargetOf } from './table-types.ts'

/** A filter on columns and, to any depth, on relations. */
export type Filter<Types, Name> = RepositoryFilter<ColumnsOf<Types, Name>> & {
  [Key in keyof RelationsOf<Types, Name>]?: Filter<Types, TargetOf<Types, Name, Key>> | null
}

/** What `with` takes. It goes by what it was `Given`, so that an error is about the one entry that is wrong. */
export type Extras<Types, Name, Given> = { [Key in keyof Given]: Extra<Types, Name, Key, Given[Key]> }

type Extra<Types, Name, Key, Given> = Given extends string
  ? Checked<Types, Name, Given, 'field'>
  : [keyof Given & Take] extends [never]
    ? Key extends keyof RelationsOf<Types, Name>
      ? true | Rows<Types, TargetOf<Types, Name, Key>, Get<Given, 'with'>>
      : `"${Key & string}" is not a relation of ${Name & string}`
    : Summary<Types, Name, keyof Given & Take, Given[keyof Given & Take]>

type Take = OfRows | 'sum' | 'average' | 'min' | 'max'
type OfRows = 'count' | 'exists'

export interface Rows<Types, Name, Inner> {
  /** The columns to keep. The default is all of them. */
  fields?: readonly (keyof ColumnsOf<Types, Name>)[]
  where?: Filter<Types, Name>
  /** A leading "-" reverses a field. The default is the order of the keys. */
  sort?: readonly `${'' | '-'}${(keyof ColumnsOf<Types, Name> | keyof Inner) & string}`[]
  /** How many to keep for each parent. */
  limit?: number
  with?: Extras<Types, Name, Inner>
}

type Summary<Types, Name, Kind extends Take, Path> = Record<
  Kind,
  Checked<Types, Name, Path, Kind extends OfRows ? 'relation' : 'field'>
> & { where?: Filter<Types, TargetOf<Types, Name, Kind extends OfRows ? Path : Split<Path>[0]>> }

/** The path if it is good, and otherwise what could stand at its first wrong step. */
type Checked<Types, Name, Path, End, Before extends string = ''> = Path extends `${infer First}.${infer Rest}`
  ? First extends keyof RelationsOf<Types, Name>
    ? Checked<Types, TargetOf<Types, Name, First>, Rest, End, `${Before}${First}.`>
    : `${Before}${keyof RelationsOf<Types, Name> & string}.${Rest}`
  : End extends 'relation'
    ? `${Before}${keyof RelationsOf<Types, Name> & string}`
    : Before extends ''
      ? `${keyof RelationsOf<Types, Name> & string}.<field>`
      : `${Before}${keyof ColumnsOf<Types, Name> & string}`

/** Parts "a.b.c" into its relations, "a.b", and its field. */
type Split<Path, Before extends string = ''> = Path extends `${infer First}.${infer Rest}`
  ? Split<Rest, Before extends '' ? First : `${Before}.${First}`>
  : [Before, Path]

/** What `with` adds to a model. */
export type Loaded<Types, Name, With> = { -readonly [Key in keyof With]: Value<Types, Name, Key, With[Key]> }

type Value<Types, Name, Key, Given> = Given extends string
  ? Values<Follow<Types, Name, Split<Given>[0]>, FieldAt<Types, Name, Given>>
  : Given extends { exists: string }
    ? boolean
    : Given extends { count: string } | { sum: string }
      ? number
      : Given extends { average: string }
        ? number | null
        : Given extends { min: infer Path } | { max: infer Path }
          ? FieldAt<Types, Name, Path> | null
          : Values<
              Narrowed<Follow<Types, Name, Key>, Given>,
              RelatedRow<Types, TargetOf<Types, Name, Key>, Given>
            >

/** A `where` may leave out even a parent that always exists. */
type Narrowed<Relation, Given> = Given extends { where: unknown } | { limit: unknown }
  ? { many: Get<Relation, 'many'> }
  : Relation

type FieldAt<Types, Name, Path> = Get<ColumnsOf<Types, TargetOf<Types, Name, Split<Path>[0]>>, Split<Path>[1]>

type Values<Relation, Each> = Relation extends { many: true }
  ? NonNullable<Each>[]
  : Relation extends { optional: false }
    ? Each
    : Each | null

type RelatedRow<Types, Name, Given> = Flat<
  (Given extends { fields: readonly (infer Field extends keyof ColumnsOf<Types, Name>)[] }
    ? Pick<ColumnsOf<Types, Name>, Field>
    : ColumnsOf<Types, Name>) &
    Loaded<Types, Name, Get<Given, 'with'>>
>
