import { type Concept, relationOf } from '../concept.ts'
import type { Field } from '../fields.ts'
import { type Names, snake } from '../names.ts'
import type { Relation } from '../targets.ts'
import { code, commas, lines, unique } from './code.ts'

/** The concept's table, its join tables, and Drizzle's relations between them. */
export function tableFile(concept: Concept): string {
  const { path, many, Type, table, fields, relations, images, parent } = concept
  const references = relations.filter(({ join }) => !join)
  const joins = relations.flatMap(({ join, ...relation }) => (join ? { ...relation, join } : []))
  const keys = [...(parent ? [parent.key] : []), ...references.map(({ key }) => key)]
  const builders = unique([
    'integer',
    'pgTable',
    (parent || relations.length > 0) && 'index',
    joins.length > 0 && 'primaryKey',
    ...fields.map(({ column }) => column?.[0]),
  ]).sort()
  const isToItself = references.some(({ isToItself }) => isToItself)
  const imported = [...(parent ? [parent] : []), ...relations.map(({ target }) => target)]

  const columns = [
    "id: integer('id').primaryKey().generatedAlwaysAsIdentity(),",
    parent && foreignKey(parent.key, parent, 'cascade'),
    ...fields.map((field) => column(field, relationOf(concept, field))),
  ]
  const related = [
    ...references.map(({ name, key, target }) => one(name, many, key, target)),
    ...joins.map(
      ({ join, isToItself }) => `${join.name}: many(${commas([join.name, isToItself && `{ ${OWNER} }`])}),`,
    ),
  ]
  const helpers = commas([references.length > 0 && 'one', joins.length > 0 && 'many'])
  return code`
import type { ModelOf } from 'cellway'
${relations.length > 0 && "import { relations } from 'drizzle-orm'"}
import { ${commas([isToItself && 'type AnyPgColumn', ...builders])} } from 'drizzle-orm/pg-core'
import type { schema } from '@/concepts/application/schema'
${images.length > 0 && "import type { UploadedImage } from '@/concepts/application/uploads/image'"}
${lines(unique(imported.map((other) => other.path !== path && `import { ${other.many} } from '@/concepts/${other.path}/table'`)))}

${pgTable(many, table, lines(columns), keys.map(index))}

${joins.map((relation) => joinTable(concept, relation)).join('\n')}

${relations.length > 0 && relationsOf(many, helpers, related)}

/** Its columns, and what repository.ts has loaded with them. */
export type ${Type} = ModelOf<typeof schema, '${many}'>`
}

// A table that is joined to itself has two keys to tell apart.
const OWNER = "relationName: 'owner'"

function column({ key, column, optional, unique }: Field, relation?: Relation): string | undefined {
  if (!column) return undefined
  if (relation)
    return foreignKey(key, relation.target, optional ? 'set null' : 'no action', relation.isToItself)
  const [builder, options, chain = ''] = column
  const rules = `${chain}${optional ? '' : '.notNull()'}${unique ? '.unique()' : ''}`
  return `${key}: ${builder}(${commas([`'${snake(key)}'`, options])})${rules},`
}

function foreignKey(key: string, target: Names, onDelete: string, isToItself = false): string {
  const options = onDelete !== 'no action' && `{ onDelete: '${onDelete}' }`
  return code`
${key}: integer('${snake(key)}')
  ${onDelete !== 'set null' && '.notNull()'}
  .references(${commas([`()${isToItself ? ': AnyPgColumn' : ''} => ${target.many}.id`, options])}),`.trimEnd()
}

function joinTable(
  own: Names,
  { join, target, isToItself }: Relation & Required<Pick<Relation, 'join'>>,
): string {
  const [from, to] = [`${join.from}Id`, `${join.to}Id`]
  const columns = lines([foreignKey(from, own, 'cascade'), foreignKey(to, target, 'cascade')])
  const sides = [
    one(join.from, join.name, from, own, isToItself && OWNER),
    one(join.to, join.name, to, target),
  ]
  return code`
${pgTable(join.name, join.table, columns, [`primaryKey({ columns: [table.${from}, table.${to}] })`, index(to)])}

${relationsOf(join.name, 'one', sides)}`
}

const index = (key: string) => `index().on(table.${key})`

const one = (name: string, table: string, key: string, target: Names, more?: string | false) =>
  `${name}: one(${target.many}, { ${commas([`fields: [${table}.${key}]`, `references: [${target.many}.id]`, more])} }),`

const relationsOf = (table: string, helpers: string, related: string[]) => code`
export const ${table}Relations = relations(${table}, ({ ${helpers} }) => ({
  ${lines(related)}
}))`

function pgTable(name: string, table: string, columns: string, extras: string[]): string {
  const plain = code`
export const ${name} = pgTable('${table}', {
  ${columns}
})`
  const withExtras = code`
export const ${name} = pgTable(
  '${table}',
  {
    ${columns}
  },
  (table) => [${commas(extras)}],
)`
  return extras.length > 0 ? withExtras : plain
}
