// The types behind an operation. Its state is the union of its loose wires: each says where it leads and what
// the steps along it have added. A new step takes up the wires that lead to it and leaves one for each output.
import type { Nothing, Signal } from './signal.ts'

export interface Wire<To extends string = string, Values = unknown, From extends string = string> {
  to: To
  values: Values
  from: From
}

export type Start = Wire<'track:success', Nothing, ''>

/** Where an output leads: to an end, to a step by its id, or to the next step on a track. */
export type Target = { readonly end: string } | { readonly step: string } | { readonly track: string }

export interface Wiring {
  /** Connects outputs by name, such as `{ failure: { end: 'notFound' } }`. */
  readonly on?: Readonly<Record<string, Target>>
  /** When the step fails, ends the run without the later `fail` steps. */
  readonly failFast?: true
  /** When the step succeeds, ends the run in success. */
  readonly passFast?: true
}

export type Kind = 'step' | 'pass' | 'fail'

/** `B` laid over `A`. An intersection where it can be, so that long operations nest no types. */
export type Merge<A, B> = [keyof A & RequiredKeys<B>] extends [never] ? A & B : Omit<A, RequiredKeys<B>> & B

type RequiredKeys<T> = { [Key in keyof T]-?: Nothing extends Pick<T, Key> ? never : Key }[keyof T]

/** One object type in place of an intersection, for tooltips and errors. */
export type Flat<T> = { [Key in keyof T]: T[Key] } & {}

/** What is known where paths meet: a key is optional unless every path added it. */
export type Joined<Paths> = [Paths] extends [never]
  ? Nothing
  : true extends IsUnion<Paths>
    ? Pick<Paths, keyof Paths> & { [Key in Exclude<AnyKey<Paths>, keyof Paths>]?: AnyValue<Paths, Key> }
    : Paths

type IsUnion<T, All = T> = T extends unknown
  ? [keyof T] extends [keyof All]
    ? Differs<T, All>
    : true
  : never
type Differs<T, All> = [All] extends [T] ? false : true
type AnyKey<T> = T extends unknown ? keyof T : never
type AnyValue<T, Key> = T extends unknown ? (Key extends keyof T ? T[Key] : never) : never

export type ValuesAt<Wires, To> = Joined<Wires extends { to: To; values: infer Values } ? Values : never>

/** The signals that a step's return type stands for: `interpret`, in types. */
export type Signals<Returned> = Returned extends Signal
  ? Returned
  : Returned extends false
    ? Signal<'failure', Nothing, false>
    : Returned extends { ok: false; error: infer Error; tee: unknown }
      ? Signal<'failure', { error: Error }, false>
      : Returned extends { ok: true; value: infer Value; tee: unknown }
        ? Signals<Value>
        : Signal<'success', Returned extends object ? Returned : Nothing, false>

export type TrackOf<K extends Kind, Options> = Options extends { track: infer Track extends string }
  ? Track
  : K extends 'fail'
    ? 'failure'
    : 'success'

/** The addresses that lead to a step. */
export type Entrances<K extends Kind, Id extends string, Options> =
  `track:${TrackOf<K, Options>}` | `step:${Id}`

type Address<To> = { [Key in keyof To & string]: `${Key}:${To[Key] & string}` }[keyof To & string]

type Destination<Name extends string, Ends, K extends Kind, Options> = Options extends {
  on: Record<Name, infer To>
}
  ? Address<To>
  : Ends extends true
    ? `end:${Name}`
    : Name extends 'success' | 'failure'
      ? Onward<K extends 'pass' ? 'success' : K extends 'fail' ? 'failure' : Name, K, Options>
      : never

type Onward<Name, K extends Kind, Options> = Name extends 'failure'
  ? Options extends { failFast: true }
    ? 'end:failure'
    : 'track:failure'
  : Options extends { passFast: true }
    ? 'end:success'
    : `track:${TrackOf<K, Options>}`

/** The wires that leave a step which saw `Before`. */
export type Leaving<Before, Returned, K extends Kind, Id extends string, Options> =
  Signals<Awaited<Returned>> extends infer Each
    ? Each extends Signal<infer Name, infer Values, infer Ends>
      ? Wire<Destination<Name, Ends, K, Options>, Merge<Before, Values>, Id>
      : never
    : never

/** The name of the end that a loose wire runs into. A track that no step takes up ends under its own name. */
export type EndOf<Wires> = Wires extends { to: infer To }
  ? To extends `${'end' | 'track'}:${infer Name}`
    ? Name
    : never
  : never

export type ValuesAtEnd<Wires, End extends string> = ValuesAt<Wires, `end:${End}` | `track:${End}`>

/** The signals of a step that runs these wires inside it. Named ends stop the outer run too. */
export type Passed<Wires, End extends string = EndOf<Wires>> = End extends unknown
  ? Signal<End, ValuesAtEnd<Wires, End>, End extends 'success' | 'failure' ? false : true>
  : never
