import type { IfStrict } from '../context/strict.ts'
import type { ValidContract } from './draft.ts'
import type { StoredNames } from './mapping.ts'

/**
 * What `Contract.persist` asks of the context in a strict app: nothing if the stored model has every field of the
 * contract and every key of `with`, and otherwise a property that no context has, which names the others.
 */
export type StorageCheck<Valid, Added, Saved> = IfStrict<
  unknown extends Saved ? unknown : Naming<Strays<FieldsOf<Valid>, Saved> | Unknown<keyof Added, Saved>>
>

type FieldsOf<Valid> =
  Valid extends ValidContract<infer Fields, Valid['model' & keyof Valid]> ? Fields : never

type Naming<Names> = [Names] extends [never]
  ? unknown
  : Record<`"${Names & string}" has no column. Correct it, or give the field from, or persist: false`, never>

/** Of a record with any keys, nothing is known. */
type Unknown<Names, Model> = string extends Names ? never : Exclude<Names, KeysOf<Model>>

type KeysOf<Model> = Model extends unknown ? keyof Model : never

type Strays<Fields, Model> = string extends keyof Fields
  ? never
  : { [Key in keyof Fields]: StraysIn<Fields[Key], Key, StoredNames<Pick<Fields, Key>>, Model> }[keyof Fields]

/** The field itself, or else those of its rows, if the model's rows are records with ids. */
type StraysIn<Schema, Key, Name, Model> = Name extends keyof Model
  ? NonNullable<Model[Name]> extends readonly (infer Row extends { id: unknown })[]
    ? Schema extends { element: { shape: infer Inner } }
      ? `${Key & string}.${Strays<Inner, Row> & string}`
      : never
    : never
  : Unknown<Name, Model>
