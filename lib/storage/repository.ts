export type Id = string | number

/** Some of a model's fields. A list of child rows is the whole new list: see `Repository.update`. */
export type Changes<Model> = {
  [Field in keyof Model]?: Model[Field] extends readonly (infer Row extends object)[]
    ? readonly Changes<Row>[]
    : Model[Field]
}

/** Reads and writes one kind of model. Models are plain objects, and no method changes the one it is given. */
export interface Repository<Model> {
  /** The model's name for people, such as "album". */
  readonly name: string
  find(id: Id): Promise<Model | undefined>
  findBy(values: Partial<Model>): Promise<Model | undefined>
  /** Stores the model with its child rows, all or nothing. */
  insert(values: Changes<Model>): Promise<Model>
  /**
   * Writes only `changes`, all or nothing. In a list of child rows, a row with an id is updated, a row without
   * one is created, a row left out is deleted, and the order is kept.
   */
  update(model: Model, changes: Changes<Model>): Promise<Model>
  delete(model: Model): Promise<void>
}
