import {
  type Column,
  createTableRelationsHelpers,
  extractTablesRelationalConfig,
  type ExtractTablesWithRelations,
  getTableName,
  type InferModelFromColumns,
  is,
  Many,
  normalizeRelation,
  type One,
  type Relation,
  Table,
} from 'drizzle-orm'
import type { PgTable } from 'drizzle-orm/pg-core'
import { defineSchema, type Schema } from '../storage/relations/define.ts'
import type { Hop } from '../storage/relations/schema.ts'
import type { Declare, SchemaOptions } from '../storage/relations/table-types.ts'
import { fieldsOf, keysOf } from './keys.ts'
import { checkDialect, checkDrizzle } from './version.ts'

type TypesOf<Parts extends Record<string, unknown>, Tables = ExtractTablesWithRelations<Parts>> = {
  [Name in keyof Tables]: Tables[Name] extends {
    columns: infer Columns extends Record<string, Column>
    relations: infer All
  }
    ? {
        row: InferModelFromColumns<Columns>
        relations: [All] extends [never] ? unknown : { [Key in keyof All]: RelationOf<Tables, All[Key]> }
      }
    : never
}

export interface RelationOf<Tables, Declared> {
  model: {
    [Name in keyof Tables]: Declared extends Relation<infer Target>
      ? Tables[Name] extends { dbName: Target }
        ? Name
        : never
      : never
  }[keyof Tables]
  many: Declared extends One ? false : true
  // Drizzle's `isNullable` is true for a relation whose fields are all `notNull`.
  optional: Declared extends { isNullable: true } ? false : true
}

/**
 * Reads Drizzle's tables and `relations()`, for `drizzleRepositories` and `memoryRepositories`.
 *
 * @example
 * const schema = drizzleSchema(tables, {
 *   articles: { name: 'article', through: { tags: 'taggings.tag' }, with: { tagList: 'tags.name' } },
 * })
 */
export function drizzleSchema<
  Parts extends Record<string, unknown>,
  const Options extends SchemaOptions<TypesOf<Parts>> = Record<never, never>,
>(parts: Parts, options?: Options): Schema<Declare<TypesOf<Parts>, Options>> {
  checkDrizzle()
  const tables = Object.entries(parts).filter((entry): entry is [string, PgTable] => is(entry[1], Table))
  for (const [, table] of tables) checkDialect(table)
  const config = extractTablesRelationalConfig(parts, createTableRelationsHelpers)
  const idOf = (table: Table) => tables.find(([, each]) => each === table)?.[0]

  function hopOf(id: string, name: string, relation: Relation): Hop {
    const { sourceTable, referencedTable } = relation
    const model = idOf(referencedTable)
    if (!model) {
      throw new Error(
        `"${id}.${name}" leads to the table "${getTableName(referencedTable)}", which drizzleSchema was not given. Add it.`,
      )
    }
    const { fields, references } = normalizeRelation(config.tables, config.tableNamesMap, relation)
    const [from, to] = [fieldsOf(sourceTable, fields), fieldsOf(referencedTable, references)]
    return { model, from, to, many: is(relation, Many) }
  }

  const facts = tables.map(([id, table]) => {
    const declared = Object.entries(config.tables[id]?.relations ?? {})
    const relations = Object.fromEntries(
      declared.map(([name, relation]) => [name, [hopOf(id, name, relation)]]),
    )
    return [id, { table, relations, ...keysOf(table, idOf) }]
  })
  return defineSchema(Object.fromEntries(facts), options as never)
}
