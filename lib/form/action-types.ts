import type { z } from 'zod'
import type { Shape, ValidContract } from '../contract/draft.ts'
import type { ContextOf, Flow, NeedsOf } from '../operation/flow.ts'
import type { FormState } from './protocol.ts'

export interface ActionState<Data = unknown, Input = unknown> extends FormState<Data> {
  /** The errors as whole sentences, for a caller that has no fields to show them at. */
  message?: string
  /** Exists only for the compiler. It is here since `.bind` keeps nothing of a function but its signature. */
  readonly '~input'?: Input
}

/** What `action()` and `formAction()` give. */
export type BoundAction<Bound extends readonly string[], Data = unknown, Input = unknown> = (
  ...given: [...{ [At in keyof Bound]: string | number }, previous: FormState | null, data: FormData]
) => Promise<ActionState<Data, Input>>

/** The object that an operation takes: by its contract, or else by the `params` that it declares. */
export type DocumentOf<Op extends Flow> =
  ContextOf<Op> extends { contract: ValidContract<infer Fields extends Shape, infer Model> }
    ? Sendable<z.input<z.ZodObject<Fields>>, Model>
    : NeedsOf<Op> extends { params: infer Params }
      ? Params
      : unknown

/** A field that is left out keeps the model's value, or becomes null. */
type Sendable<Input, Model> = {
  [Key in keyof Input as Key extends Spare<Input, Model> ? never : Key]: Input[Key]
} & { [Key in Spare<Input, Model>]?: Input[Key] } extends infer Both
  ? { [Key in keyof Both]: Both[Key] }
  : never

type Spare<Input, Model> = {
  [Key in keyof Input]-?: null extends Input[Key] ? Key : Model extends Record<Key, unknown> ? Key : never
}[keyof Input]
