import type { Context } from '../context/context.ts'
import type { IfStrict } from '../context/strict.ts'
import type { NeedsOf } from '../operation/flow.ts'
import type { Signal } from '../operation/signal.ts'
import type { Awaitable } from '../support/awaitable.ts'

/** In a strict app, each bound name is one that the operation takes, and `input` gives the rest of what it declares. */
export type ActionInput<Op, Bound extends readonly string[]> = IfStrict<
  { bound?: readonly ('id' | Holding<Op, string | number>)[] } & InputFor<Op, Bound[number], Context>
>

/** The same for a page. Text may come from a route segment, which the compiler cannot see. */
export type PageInput<Op> = IfStrict<
  InputFor<Op, Holding<Op, string | string[]>, Context & { params: URLSearchParams }>
>

/** Options, which a strict app may leave out only when they need hold nothing. */
export type OptionsArgument<Options> = IfStrict<[options: Options], [options?: Options]>

/** For a call with no options: names the input that the operation would then lack. */
export type Unaided<Input> = Input extends { input: infer Step }
  ? { 'needs the option': { input: Step } }
  : unknown

type InputFor<
  Op,
  Given,
  Seen,
  Lacking = Exclude<RequiredKeys<NeedsOf<Op>>, Given | keyof Context | 'params'>,
> = [Lacking] extends [never]
  ? unknown
  : {
      input: (
        context: Seen,
      ) => Awaitable<{ [Key in Lacking & keyof NeedsOf<Op>]: NeedsOf<Op>[Key] } | Signal | false>
    }

type RequiredKeys<Needs> = {
  [Key in keyof Needs]-?: object extends Pick<Needs, Key> ? never : Key
}[keyof Needs]

/** The names of the declared input that can hold such a value. */
type Holding<Op, Value, Needs = NeedsOf<Op>> = {
  [Key in keyof Needs]-?: unknown extends Needs[Key]
    ? Key
    : [Extract<Needs[Key], Value>] extends [never]
      ? never
      : Key
}[keyof Needs]
