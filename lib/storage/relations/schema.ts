import type { FieldType } from '../../finder/fields.ts'
import type { Columns } from '../columns/column.ts'
import type { ChildList } from '../rows.ts'

/** What an ORM's own schema says of one table. */
export interface TableFacts {
  /** A Drizzle table, or what `tableOf` gives. */
  table: object
  /** Empty if it has no primary key. */
  key: string[]
  unique: string[][]
  references: Reference[]
  /** The fields that lead a B-tree index. */
  indexed?: string[]
  relations: Record<string, Hop[]>
}

export interface Reference {
  fields: string[]
  model: string
  to: string[]
  onDelete: 'cascade' | 'set null' | 'restrict'
}

/** A step to the rows of `model` whose `to` fields equal this row's `from` fields. */
export interface Hop<Model = string> {
  model: Model
  from: string[]
  to: string[]
  many: boolean
}

/** A table, with all that was declared about it. */
export interface ModelSchema extends Omit<TableFacts, 'relations'> {
  /** Its key in the schema, such as "albums". */
  id: string
  /** Its name for people, such as "album". */
  name: string
  columns: Columns
  /** The primary key is one of these. */
  unique: string[][]
  relations: Record<string, Hop<ModelSchema>[]>
  children: Record<string, OwnedList>
  with: object
  lock?: string
  slug?: { from: string }
  derivedFrom?: string
}

export interface OwnedList extends ChildList {
  model: ModelSchema
  table: object
  children: Record<string, OwnedList>
}

/** Whether at most one row can have given values in these fields. */
export const isUnique = ({ unique }: ModelSchema, fields: string[]): boolean =>
  unique.some((key) => key.every((field) => fields.includes(field)))

/** How a column is compared and sorted. */
export function fieldTypeOf({ columns }: ModelSchema, field: string): FieldType {
  const type = columns[field]?.columnType ?? ''
  if (/Int(eger|53|64|$)|Serial|Real|Double|Numeric/.test(type)) return 'number'
  if (/^Pg(Timestamp|Date)/.test(type)) return 'date'
  return type === 'PgBoolean' ? 'boolean' : 'string'
}

/** The hops of a path of relations, such as "taggings.tag". */
export function hopsOf(model: ModelSchema, path: string): Hop<ModelSchema>[] {
  const hops: Hop<ModelSchema>[] = []
  for (const name of path.split('.')) {
    const at = hops.at(-1)?.model ?? model
    if (!Object.hasOwn(at.relations, name)) throw unknown(at, 'relation', name, at.relations)
    hops.push(...(at.relations[name] ?? []))
  }
  return hops
}

/** The hops and the field of a path such as "tags.name", or "title". */
export function pathOf(model: ModelSchema, path: string): { hops: Hop<ModelSchema>[]; field: string } {
  const dot = Object.hasOwn(model.columns, path) ? -1 : path.lastIndexOf('.')
  const hops = dot < 0 ? [] : hopsOf(model, path.slice(0, dot))
  return { hops, field: knownField(hops.at(-1)?.model ?? model, path.slice(dot + 1)) }
}

export function knownField(model: ModelSchema, field: string): string {
  if (Object.hasOwn(model.columns, field)) return field
  throw unknown(model, 'field', field, model.columns)
}

export const unknown = ({ id }: ModelSchema, kind: string, name: string, known: object) =>
  new Error(`"${id}" has no ${kind} "${name}". It has: ${Object.keys(known).join(', ') || 'none'}.`)
