import type { z } from 'zod'

/** A contract and a model as plain data: all that the browser learns of either. */
export interface FormView<Shape = Record<string, z.ZodType>> {
  fields: Views<Shape>
  values: Values
  /** The names of values that travel with the form unseen, such as the record's version. */
  hidden: string[]
  /** The fields that may be sent back to the browser. Passwords and files are not among them. */
  echoed: string
  /** The names of the fields that no control can hold. The model keeps their values. */
  omitted?: string[]
  /** It has buttons that Enter must not press, such as those of rows. */
  hasAsides?: boolean
  /** Some field's choices are searched, or depend on another field. */
  hasSources?: boolean
  /** The form's own buttons and notices, where the locale has words for them. */
  text: Record<string, string>
}

/**
 * What a form holds, by path. A control has its texts, and a list has the keys of its rows. A path names a
 * row by key, as in `tracks[new].name`, so moving a row changes one list and nothing else.
 */
export type Values = Record<string, string[]>

export type Control =
  | ('text' | 'textarea' | 'password' | 'email' | 'url' | 'tel' | 'search' | 'color' | 'hidden')
  | ('number' | 'date' | 'time' | 'datetime-local' | 'select' | 'radio' | 'checkbox' | 'file')

interface Labelled {
  /** A field inside rows leaves their numbers open: `tracks[].name`. */
  name: string
  label: string
  hint?: string
  /** The name of the app's own control that draws it. */
  widget?: string
  /** What it holds in a row that was just added. */
  initial?: string[]
  /** In a union, it is shown only while this other field has one of these values. */
  when?: { name: string; values: string[]; initial?: string[] }
}

export interface Option {
  value: string
  label: string
}

/** Only `useValue` reads `_Value`. No member has it, so that the views of any two fields stay interchangeable. */
// eslint-disable-next-line @typescript-eslint/no-unused-vars
export interface FieldView<_Value = unknown> extends Labelled {
  control: Control
  attributes: Attributes
  options?: Option[]
  /** What its text stands for, when that is not text. */
  kind?: 'number' | 'bigint' | 'boolean' | 'date'
  /** The decimal sign of a number that is typed as text. */
  decimal?: string
  /** Its choices are asked for as the form is filled in. */
  source?: {
    search?: boolean
    /** The field that they depend on, and the choices for each value that it starts with. */
    parent?: { name: string; options: Record<string, Option[]> }
  }
  /** A file's size limit, with the message for breaking it. */
  limit?: { bytes: number; message: string }
  /** What a textarea's `pattern` would be, if HTML gave it one. */
  check?: { pattern: string; message: string; keepsSpaces?: boolean }
}

export interface GroupView<Fields = Record<string, View>> extends Labelled {
  control: 'group'
  fields: Fields
}

export interface RowsView<Fields = Record<string, View>> extends Labelled {
  control: 'rows'
  /** What one row is called. */
  rowLabel: string
  max?: number
  readOnly?: boolean
  /** A row's fields. A row that is a single value has one, named `value`. */
  fields: Fields
}

export type View = FieldView | GroupView | RowsView

export interface Attributes {
  required?: boolean
  readOnly?: boolean
  multiple?: boolean
  min?: number | string
  max?: number | string
  step?: number | 'any'
  minLength?: number
  maxLength?: number
  pattern?: string
  accept?: string
  inputMode?: 'numeric' | 'decimal'
}

type Views<Shape> = string extends keyof Shape
  ? Record<string, View>
  : { [Name in keyof Shape]: ViewOf<z.input<Shape[Name]>> }

type Scalar = string | number | bigint | boolean | Date | Pick<File, 'size' | 'type' | 'arrayBuffer'>

type ViewOf<Input, Value = NonNullable<Input>> = unknown extends Input
  ? FieldView
  : [Value] extends [Scalar]
    ? FieldView<Value>
    : [Value] extends [readonly (infer Row)[]]
      ? [Row] extends [Scalar]
        ? ListOf<Row>
        : RowsView<FieldsOf<Row>>
      : GroupView<FieldsOf<Value>>

// Open-ended values are rows, unless the field has options. Choices and files are one control.
type ListOf<Row> = string extends Row
  ? OpenList<Row>
  : number extends Row
    ? OpenList<Row>
    : Date extends Row
      ? OpenList<Row>
      : FieldView<Row[]>
type OpenList<Row> = RowsView<{ value: FieldView<Row> }>

// A union of objects has the fields of all its members.
type FieldsOf<Value> = { [Name in KeyOfAny<Value>]: ViewOf<ValueInAny<Value, Name>> }
type KeyOfAny<Value> = Value extends unknown ? keyof Value : never
type ValueInAny<Value, Name> = Value extends unknown ? Value[Name & keyof Value] : never
