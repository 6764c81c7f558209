import { z } from 'zod'
import type { Context } from '../context/context.ts'
import type { IfStrict } from '../context/strict.ts'
import type { Control } from '../form/view.ts'
import type { Awaitable } from '../support/awaitable.ts'
import { shared } from '../support/shared.ts'
import type { Mapped, MappingOptions } from './mapping.ts'
import { assertZod } from './schema/foreign.ts'
import { keepingLineage } from './schema/lineage.ts'

/**
 * Adds what a schema cannot say: how the field is drawn, and how it maps to the model.
 *
 * @example
 * body: field(z.string().max(2000), { label: 'Your review', control: 'textarea' })
 */
export function field<
  Schema extends z.core.$ZodType,
  Unwritten extends boolean | undefined = boolean | undefined,
  Persist extends boolean | undefined = boolean | undefined,
  From extends string | undefined = string | undefined,
  On extends string | undefined = string | undefined,
>(
  schema: Schema,
  options: FieldOptions<z.input<Schema>> & MappingOptions<Unwritten, Persist, From, On>,
): IfStrict<Mapped<Schema, Unwritten, Persist, From, On>, Schema> {
  assertZod(schema, 'The schema given to field()')
  const copy = keepingLineage(z.core.clone(schema))
  declared.set(copy, { ...optionsOf(schema), ...(options as FieldOptions) })
  return copy as never
}

export interface FieldOptions<Value = unknown> {
  /** The default is the field's name in words: `artistId` is "Artist". */
  label?: string
  hint?: string
  control?: Control
  /** The name of one of the app's own controls, as given to `<Controls>`. Without that, `control` draws it. */
  widget?: string
  /**
   * What a select or a radio group offers. Any other value is refused. In validation a function is also told
   * what was chosen, so that it need load no more than that.
   */
  options?:
    readonly Choice[] | ((context: Context, chosen?: string[], asked?: Asked) => Awaitable<readonly Choice[]>)
  /** Offers a search, whose text `options` gets. Give a few results, and for no text a few to start with. */
  search?: boolean
  /** The field beside this one whose value `options` gets as `parent`. While that is blank, nothing is offered. */
  dependsOn?: string
  /** What the form starts with when the model has nothing: a value, or for a list its first rows. */
  prefill?: Prefill<Value> | ((context: Context) => Awaitable<Prefill<Value>>)
  /** Validated, but neither read from the model nor written to it. Files always are. */
  virtual?: boolean
  /** `false` keeps it from the repository, for a step of your own to save. It is still read, and in `changes()`. */
  persist?: boolean
  /** Shown, but input for it is ignored. */
  readOnly?: boolean
  /** Written to the model, but never read from it. Passwords always are. */
  writeOnly?: boolean
  /** `false` keeps the spaces around text, as Markdown needs. On a list or a group it holds for all inside. */
  trim?: boolean
  /** The model's own name for the field. */
  from?: string
  /** In a form over several models, the one that holds the field. */
  on?: string
  /** Ignores the input when this holds. On a list it is asked about each row. */
  skipIf?: 'blank' | ((input: unknown) => boolean)
  /** On a list: matches a row that came without an id by this field instead. */
  matchBy?: unknown extends Value ? string : RowField<Value>
}

/** Both are text from the visitor, and may be anything. */
export interface Asked {
  search?: string
  parent?: string
}

export interface Choice {
  value: string | number | boolean
  label: string
}

type RowField<Value> = Value extends readonly (infer Row)[] ? keyof Row & string : never

type Prefill<Value> = Value extends readonly (infer Row)[] ? readonly Partial<Row>[] : Value | undefined

const declared = shared('fields', () => new WeakMap<object, FieldOptions>())

/** Zod's `.min()`, `.refine()` and the like make a copy that points at its parent, whose options carry over. */
export function optionsOf(schema: z.core.$ZodType | undefined): FieldOptions | undefined {
  return schema && (declared.get(schema) ?? optionsOf(schema._zod.parent))
}
