import type { z } from 'zod'
import type { Context } from '../context/context.ts'
import type { FormView } from '../form/view.ts'
import type { Id } from '../storage/repository.ts'
import type { Awaitable } from '../support/awaitable.ts'
import type { Draft, Shape, Output } from './draft.ts'
import type { Limits } from './limits.ts'
import type { RuleOptions } from './validation/rules.ts'

/** Fields and rules. Every method gives a new contract and leaves this one alone. */
export interface Definition<Fields extends Shape> {
  /** Nests this contract, with its rules, in another: `tracks: z.array(TrackContract.schema)`. */
  readonly schema: z.ZodObject<Fields>

  /**
   * Adds a check that may be asynchronous and sees the other values, the model and the context. It passes
   * on `true`; a string is its message. It runs when its own field is good, even while others are not.
   */
  rule<Name extends keyof Fields & string, Extra = unknown>(
    field: Name,
    check: (value: z.output<Fields[Name]>, scope: RuleScope<Fields> & Extra) => Awaitable<boolean | string>,
    options?: RuleOptions,
  ): Definition<Fields>

  /** Adds or replaces fields, and takes over the object's refinements. */
  extend<Whole extends ObjectSchema>(more: Whole): Definition<Extended<Fields, FieldsIn<Whole>>>
  /** Adds or replaces fields. Given a contract, it takes over the rules and the lock too. */
  extend<More extends Shape>(more: Addition<More>): Definition<Extended<Fields, More>>
  /** Does the same inside a nested object, or inside each row of a list. */
  extendNested<Name extends keyof Fields & string, More extends Shape>(
    field: Name,
    more: Addition<More>,
  ): Definition<Extended<Fields, Record<Name, Nested<Fields[Name], z.ZodObject<More>>>>>
  pick<Name extends keyof Fields & string>(...fields: Name[]): Definition<Pick<Fields, Name>>
  omit<Name extends keyof Fields & string>(...fields: Name[]): Definition<Omit<Fields, Name>>

  /** Sends this field of the model along with the form, and reports a conflict if it has changed since. */
  lock(field: string): Definition<Fields>
  limit(limits: Partial<Limits>): Definition<Fields>

  build<Model extends object = Partial<Output<Fields>>>(
    model?: Model,
    context?: Partial<Context>,
  ): Draft<Fields, Model>
  /** What `<Form>` draws. The context defaults to the current request's. */
  form(model?: object, context?: Partial<Context>): Promise<FormView<Fields>>
}

/** What a contract's validated input looks like. */
export type ValuesOf<Of extends { schema: z.ZodType }> = z.output<Of['schema']>

export type Addition<More extends Shape = Shape> = { schema: z.ZodObject<More>; build(): unknown } | More

export type ObjectSchema = z.core.$ZodObject | z.core.$ZodIntersection | z.core.$ZodReadonly | z.core.$ZodLazy

/** The fields of a zod object, or of an intersection of them. */
export type FieldsIn<Whole> = Whole extends { _zod: { def: infer Def } }
  ? Def extends { shape: infer Fields extends Shape }
    ? Fields
    : Def extends { left: infer Left; right: infer Right }
      ? Extended<FieldsIn<Left>, FieldsIn<Right>>
      : Def extends { innerType: infer Inner } | { getter(): infer Inner }
        ? FieldsIn<Inner>
        : never
  : never

type RuleScope<Fields> = Context & {
  /** A field that could not be read is missing here. */
  values: Partial<Output<Fields>>
  model: Partial<Output<Fields>> & { id?: Id }
}

type Extended<Fields, More> = {
  [Name in keyof Fields | keyof More]: Name extends keyof More ? More[Name] : Fields[Name & keyof Fields]
} extends infer All extends Shape
  ? All
  : never

type Nested<Old, More> = z.ZodType<Inside<z.output<Old>, z.output<More>>, Inside<z.input<Old>, z.input<More>>>

type Inside<Value, More> = Value extends readonly (infer Row)[]
  ? Inside<Row, More>[]
  : Value extends object
    ? Omit<Value, keyof More> & More
    : Value
