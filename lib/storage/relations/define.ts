import { columnsOf } from '../columns/column.ts'
import { planOf } from './plan.ts'
import { hopsOf, isUnique, knownField, type ModelSchema, type OwnedList, type TableFacts } from './schema.ts'

/** Tables and their relations, for repositories on a database and in memory alike. */
export interface Schema<Types = unknown> {
  readonly models: Record<string, ModelSchema>
  /** Exists only for the compiler. */
  readonly '~types'?: Types
}

/** What a table's own declaration cannot say. */
export interface ModelOptions<Field = string, Relation extends PropertyKey = string, Table = string> {
  /** The model's name for people, such as "album". The default is its key in the schema. */
  name?: string
  /** Names for paths of relations. A many-to-many is `{ tags: 'taggings.tag' }`. */
  through?: Record<string, string>
  /** What every model is loaded with, as for a repository's `with`. */
  with?: Record<string, string | true | object>
  /** Has-many relations whose rows are read and written with the model. */
  children?: { [Name in Relation]?: ListOptions }
  /** The integer field that counts updates, for optimistic locking. */
  lock?: Field
  /** Fills the unique column `slug` from this field. */
  slug?: { from: Field }
  /** Says that a trigger keeps this table as the distinct values of another's columns of the same names. */
  derivedFrom?: Table
}

export interface ListOptions {
  /** The child's field that holds its place in the list, from 1. */
  position?: string
  children?: Record<string, ListOptions | undefined>
}

const OPTIONS = ['name', 'through', 'with', 'children', 'lock', 'slug', 'derivedFrom']

/** Joins what an ORM knows to the options, and refuses at once whatever does not fit. */
export function defineSchema(
  tables: Record<string, TableFacts>,
  options: Record<string, ModelOptions | undefined> = {},
): Schema<never> {
  const models = Object.fromEntries(
    Object.entries(tables).map(([id, facts]) => [id, modelOf(id, facts, options[id])]),
  )
  const named = (id: string) => modelNamed({ models }, id)
  for (const [id, { relations }] of Object.entries(tables))
    for (const [name, hops] of Object.entries(relations))
      named(id).relations[name] = hops.map((hop) => ({ ...hop, model: named(hop.model) }))

  // Every path is followed before any is named, so the order of the options makes no difference.
  const paths = Object.entries(options).flatMap(([id, { through = {} } = {}]) =>
    Object.entries(through).map(([name, path]) => ({
      model: named(id),
      name,
      hops: hopsOf(named(id), path),
    })),
  )
  for (const { model, name, hops } of paths) {
    if (Object.hasOwn(model.relations, name) || Object.hasOwn(model.columns, name))
      throw new Error(`"${model.id}" already has "${name}". Give its \`through\` another name.`)
    model.relations[name] = hops
  }

  for (const [id, { children } = {}] of Object.entries(options))
    named(id).children = listsOf(named(id), children)
  for (const model of Object.values(models)) check(model, named)
  return { models }
}

export function modelNamed({ models }: Schema, id: string): ModelSchema {
  if (Object.hasOwn(models, id)) return models[id] as ModelSchema
  throw new Error(`The schema has no table "${id}". It has: ${Object.keys(models).join(', ')}.`)
}

function modelOf(id: string, facts: TableFacts, options: ModelOptions = {}): ModelSchema {
  const stray = Object.keys(options).find((option) => !OPTIONS.includes(option))
  if (stray)
    throw new Error(`"${id}" is given "${stray}", which is not an option. Use: ${OPTIONS.join(', ')}.`)
  const { name = id, lock, slug, derivedFrom } = options
  const columns = columnsOf(facts.table)
  const unique = [facts.key, ...facts.unique].filter((fields) => fields.length > 0)
  const key =
    unique.find((fields) => fields.every((field) => columns[field]?.notNull)) ?? Object.keys(columns)
  const declared = { name, lock, slug, derivedFrom, with: options.with ?? {} }
  return { ...facts, ...declared, id, columns, key, unique, relations: {}, children: {} }
}

function listsOf(parent: ModelSchema, lists: ListOptions['children'] = {}): Record<string, OwnedList> {
  const entries = Object.entries(lists).map(([name, { position, children } = {}]) => {
    const [hop, further] = hopsOf(parent, name)
    if (!hop?.many || further || `${hop.from}` !== 'id' || `${hop.model.key}` !== 'id') {
      throw new Error(
        `"${name}" cannot be children of "${parent.id}". That takes a has-many between two tables with an \`id\`. ` +
          "To save a many-to-many, name its list in `with`, as in { tagList: 'tags.name' }.",
      )
    }
    const { model, to } = hop
    const place = position && knownField(model, position)
    return [
      name,
      { model, table: model.table, parentKey: to[0], position: place, children: listsOf(model, children) },
    ]
  })
  return Object.fromEntries(entries)
}

function check(model: ModelSchema, named: (id: string) => ModelSchema): void {
  const { id, lock, slug, derivedFrom, columns } = model
  if (lock) knownField(model, lock)
  if (slug && knownField(model, slug.from) && !isUnique(model, ['slug']))
    throw new Error(`"${id}" needs a unique column for its slug. Add \`slug: text().notNull().unique()\`.`)
  if (derivedFrom) for (const field of Object.keys(columns)) knownField(named(derivedFrom), field)
  planOf(model, model.with)
}
