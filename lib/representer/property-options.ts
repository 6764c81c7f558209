/** `Source` is the value as the model holds it, and `Parsed` as a document gives it. */
export interface PropertyOptions<Model, Source, Parsed, Options> {
  /** Its name in documents. */
  as?: string
  /** Reads the value, in place of the model's field. */
  get?: (model: Model, options: Options) => Source | null | undefined
  /** Gives the fields that a parsed value stands for, in place of the field of this name. */
  set?: (value: Parsed, options: Options) => object
  /** Stands in for a missing value, in both directions. */
  default?: Parsed | ((options: Options) => Parsed)
  /** Lets null pass in both directions. Otherwise a null is left out of a document, and refused in one. */
  nullable?: boolean
  /** Refuses a document without it. */
  required?: boolean
  /** Rendered, never parsed. */
  readOnly?: boolean
  /** Parsed, never rendered. */
  writeOnly?: boolean
  /** Whether it passes at all in this call, in either direction. */
  if?: (options: Options) => boolean | undefined
  skipRender?: (value: Source | null | undefined, model: Model, options: Options) => boolean | undefined
  /** Sees the value as the document has it. */
  skipParse?: (written: unknown, options: Options) => boolean | undefined
  /** Run in order on a value that is there, before it is rendered. */
  renderFilters?: readonly ((value: Source, options: Options) => Source)[]
  /** Run in order on a value that is there, after it is parsed. */
  parseFilters?: readonly ((value: Parsed, options: Options) => Parsed)[]

  /** A resource of its own: `_embedded` in HAL, a relationship in JSON:API. */
  embedded?: boolean
  /** The property that holds this resource's id. In JSON:API the relationship stands for it. */
  foreignKey?: string
  /** In JSON:API, goes into the resource's `meta`. */
  meta?: boolean
  /** `item` names a list's elements, and `wrap: false` leaves out the element around them. */
  xml?: { attribute?: boolean; item?: string; wrap?: boolean }
  /** In YAML, is written on one line: `[a, b]`. */
  flow?: boolean
}

export type AnyPropertyOptions = PropertyOptions<unknown, unknown, unknown, object> & { group?: boolean }
