import type { ModelOptions } from './define.ts'

/** What the compiler knows of a table. `Types`, here and in the files beside this, is one of these for each table. */
export interface TableType {
  row: object
  relations: Record<string, RelationType>
}

export interface RelationType {
  model: PropertyKey
  many: boolean
  optional: boolean
}

export type SchemaOptions<Types> = {
  [Name in keyof Types]?: ModelOptions<
    keyof ColumnsOf<Types, Name>,
    keyof RelationsOf<Types, Name>,
    keyof Types
  >
}

/** An ORM's tables with the options of a schema. */
export type Declare<Types, Options> = {
  [Name in keyof Types]: {
    row: ColumnsOf<Types, Name>
    relations: RelationsOf<Types, Name> & Through<Types, Name, TypeOf<Options, Name, 'through'>>
    children: TypeOf<Options, Name, 'children'>
    with: TypeOf<Options, Name, 'with'>
  }
}

type Through<Types, Name, Paths> = { -readonly [Key in keyof Paths]: Follow<Types, Name, Paths[Key]> }

export type TypeOf<Types, Name, Part> = Get<Get<Types, Name>, Part>
export type Get<Holder, Key> = Key extends keyof Holder ? Holder[Key] : unknown
export type ColumnsOf<Types, Name> = TypeOf<Types, Name, 'row'>
export type RelationsOf<Types, Name> = TypeOf<Types, Name, 'relations'>

/** Shows an intersection as one object. */
export type Flat<Parts> = { [Key in keyof Parts]: Parts[Key] } & {}

/** A path of relations as one relation. */
export type Follow<Types, Name, Path> = Path extends `${infer First}.${infer Rest}`
  ? Then<Follow<Types, Name, First>, Follow<Types, TargetOf<Types, Name, First>, Rest>>
  : Get<RelationsOf<Types, Name>, Path>

export type TargetOf<Types, Name, Path> = Get<Follow<Types, Name, Path>, 'model'>

export interface Then<First, Second> {
  model: Get<Second, 'model'>
  many: true extends Get<First, 'many'> | Get<Second, 'many'> ? true : false
  optional: true extends Get<First, 'optional'> | Get<Second, 'optional'> ? true : false
}

/** The lists of child rows that a model has. */
export type Owned<Types, Name, Lists> = {
  -readonly [Key in keyof Lists]: Flat<
    ColumnsOf<Types, TargetOf<Types, Name, Key>> &
      Owned<Types, TargetOf<Types, Name, Key>, Get<Lists[Key], 'children'>>
  >[]
}
