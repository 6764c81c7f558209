import type { z } from 'zod'
import type { FormView } from '../form/view.ts'
import type { Changes } from '../storage/repository.ts'
import type { Binding } from './binding.ts'
import { changesOf, isChanged, overlay, synced } from './changes.ts'
import { findEntry, join, type Entry, type FieldErrors } from './entry.ts'
import { persisted } from './persisted.ts'
import { save, type Destination, type Saving } from './save.ts'
import { validate } from './validation/validate.ts'
import { formView } from './view/form-view.ts'
import { OFFERS, offers } from './view/sources.ts'

export type Shape = Record<string, z.core.$ZodType>
export type Output<Fields> = Fields extends Shape ? z.output<z.ZodObject<Fields>> : never

/** A contract bound to a model. Nothing that it does changes the model, or the draft itself. */
export interface Draft<Fields, Model> {
  readonly model: Model
  /**
   * Takes FormData, URLSearchParams or a parsed document. With no input it checks the model as it is.
   * With a `key`, the fields are read from under it, as in `album.title`.
   */
  validate(
    input?: unknown,
    options?: { key?: string },
  ): Promise<ValidContract<Fields, Model> | InvalidContract<Fields, Model>>
  form(options?: { key?: string }): Promise<FormView<Fields>>
}

export interface InvalidContract<Fields, Model> extends Draft<Fields, Model> {
  readonly valid: false
  readonly errors: FieldErrors
  /** The model was changed by someone else after this input's form was opened. */
  readonly conflict: boolean
  /** After a conflict, the hidden values with which the same input would replace their changes. */
  readonly corrections?: Record<string, string>
}

export interface ValidContract<Fields, Model> extends Draft<Fields, Model> {
  readonly valid: true
  readonly errors: FieldErrors
  readonly values: Output<Fields>
  /** A field's name in the form, which its errors go by. It differs when the input was read from under a `key`. */
  nameOf(field: keyof Fields & string): string
  /** What `save` writes: the fields that differ, in the model's names. */
  changes(): Record<string, unknown>
  /** Whether a field, such as `title` or `tracks[0].name`, differs from the model. With no name, any field. */
  changed(name?: (keyof Fields & string) | `${keyof Fields & string}${'.' | '['}${string}`): boolean
  /** Adds values that did not come from the input to what is synced and saved. */
  assign(values: Changes<Model> | Record<string, unknown>): ValidContract<Fields, Model>
  /** A copy of the model with the values in it. Nothing is stored. */
  sync(): Model
  save<Saved>(to: Destination<Saved>): Promise<Saving<Saved>>
}

export function draft(binding: Binding): Draft<Shape, object> {
  const self: Draft<Shape, object> = {
    model: binding.model,
    form: ({ key } = {}) => formView(binding, key),
    async validate(input, { key } = {}) {
      const { entry, errors, corrections } = await validate(binding, input, key)
      if (Object.keys(errors).length === 0) return valid(self, binding, entry, {})
      return { ...self, valid: false, errors, conflict: corrections !== undefined, corrections }
    },
  }
  return Object.assign(self, { [OFFERS]: offers(binding) })
}

function valid(
  base: Draft<Shape, object>,
  binding: Binding,
  entry: Entry,
  assigned: object,
): ValidContract<Shape, object> {
  const changes = () => overlay(entry, changesOf(entry), assigned)
  const { model, context } = binding
  return {
    ...base,
    valid: true,
    errors: {},
    values: entry.value as Output<Shape>,
    nameOf: (field) => join(entry.name, field),
    changes,
    changed(name) {
      const field = name === undefined ? entry : findEntry(entry, join(entry.name, name))
      return field !== undefined && isChanged(field)
    },
    assign: (values) => valid(base, binding, entry, overlay(entry, assigned, values)),
    sync: () => overlay(entry, synced(entry) as object, assigned),
    save(to) {
      // A function is the user's own way of saving, so it gets everything.
      const stored =
        typeof to === 'function' ? { model, changes: changes() } : persisted(entry, model, changes())
      return save(to as never, {
        entry,
        ...(stored as Record<keyof typeof stored, never>),
        locale: context.locale,
      }) as never
    },
  }
}
