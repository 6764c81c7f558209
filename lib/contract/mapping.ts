import type { z } from 'zod'

/** The options of `field()` that decide under which name, if any, a repository gets the field. */
export interface MappingOptions<Unwritten, Persist, From, On> {
  virtual?: Unwritten
  readOnly?: Unwritten
  persist?: Persist
  from?: From
  on?: On
}

/** Notes those options on the schema's type. What the compiler cannot be sure of counts as not stored. */
export type Mapped<Schema, Unwritten, Persist, From, On> = Marked<
  Schema,
  Given<Unwritten>,
  Given<Persist>,
  Given<From>,
  Given<On>
>

type Given<Option> = undefined extends Option ? never : Option

type Marked<Schema, Unwritten, Persist, From, On> = true extends Unwritten
  ? Schema & StoredAs<never>
  : false extends Persist
    ? Schema & StoredAs<never>
    : [On | From] extends [never]
      ? Schema
      : Schema & StoredAs<string extends On | From ? never : [On] extends [never] ? From : On>

/** Exists only for the compiler. It is optional, so that a plain schema still fits wherever the field does. */
export interface StoredAs<Name> {
  readonly '~storedAs'?: { name: Name }
}

/** The keys that saving these fields can hand to a repository. Over several models, they are the models' names. */
export type StoredNames<Fields> = { [Key in keyof Fields]: StoredName<Fields[Key], Key> }[keyof Fields]

type StoredName<Schema, Key> = '~storedAs' extends keyof Schema
  ? Extract<Schema['~storedAs'], { name: unknown }>['name']
  : Schema extends { _zod: { def: { innerType: infer Inner } | { in: infer Inner } } }
    ? StoredName<Inner, Key>
    : Schema extends z.core.$ZodFile | z.core.$ZodArray<z.core.$ZodFile>
      ? never
      : Key
