export type Id = string | number

/** Some of a model's fields. A list of child rows is the whole new list: see `Repository.update`. */
export type Changes<Model> = {
  [Field in keyof Model]?: Model[Field] extends readonly (infer Row extends object)[]
    ? readonly Changes<Row>[]
    : Model[Field] | Digits<Model[Field]>
}

/** A field that holds Prisma's Decimal also takes what one is made of. */
type Digits<Value> = Value extends { toDecimalPlaces(): unknown } ? string | number : never

/**
 * Every field must match: equal a value, equal one of a list, or be `lessThan` one. `undefined` matches nothing.
 * A list always holds choices, so an array field takes a list of arrays.
 */
export type RepositoryFilter<Model> = {
  [Field in keyof Model]?:
    Exclude<Model[Field], readonly unknown[]> | readonly Model[Field][] | { lessThan: Model[Field] }
}

/** Reads and writes one kind of model. Models are plain objects, and no method changes the one it is given. */
export interface Repository<Model> {
  /** The model's name for people, such as "album". */
  readonly name: string
  find(id: Id): Promise<Model | undefined>
  findBy(values: Partial<Model>): Promise<Model | undefined>
  /** The matching models in the order of their ids. A list of any length costs no further query. */
  where(filter?: RepositoryFilter<Model>): Promise<Model[]>
  count(filter?: RepositoryFilter<Model>): Promise<number>
  /** Stores the model with its child rows, all or nothing. */
  insert(values: Changes<Model>): Promise<Model>
  /**
   * Writes only `changes`, all or nothing. In a list of child rows, a row with an id is updated, a row without
   * one is created, a row left out is deleted, and the order is kept. With a lock, the write is refused as `stale`
   * unless the stored version is that of `changes`, or else of `model`. The id never changes: on its own
   * in `changes`, it only raises the version and the stamps.
   */
  update(model: Model, changes: Changes<Model>): Promise<Model>
  delete(model: Model): Promise<void>
  /** Gives how many it deleted, so that of two callers only one can claim a row. */
  deleteWhere(filter: RepositoryFilter<Model>): Promise<number>
}
