import { sampleOf } from '../fields.ts'
import type { Concept } from '../concept.ts'
import { snake } from '../names.ts'
import type { Files } from '../place.ts'
import { code, commas, lines } from './code.ts'

/** The table, and the services that reach it: on the database, and in memory. */
export function storageFiles(concept: Concept): Files {
  return {
    [`concepts/${concept.path}/table.ts`]: table(concept),
    [`concepts/${concept.path}/services.ts`]: services(concept),
    [`concepts/${concept.path}/memory.ts`]: memory(concept),
  }
}

function table({ many, Type, table, fields, parent }: Concept): string {
  const builders = new Set([
    'integer',
    'pgTable',
    ...(parent ? ['index'] : []),
    ...fields.map(({ column }) => column[0]),
  ])
  const columns = lines([
    "id: integer('id').primaryKey().generatedAlwaysAsIdentity(),",
    parent &&
      `${parent.key}: integer('${snake(parent.key)}')\n  .notNull()\n  .references(() => ${parent.many}.id, { onDelete: 'cascade' }),`,
    ...fields.map(({ name, column: [builder, options], optional, unique }) => {
      const rules = `${optional ? '' : '.notNull()'}${unique ? '.unique()' : ''}`
      return `${name}: ${builder}(${commas([`'${snake(name)}'`, options])})${rules},`
    }),
  ])
  const plain = code`
pgTable('${table}', {
  ${columns}
})`
  const indexed = code`
pgTable(
  '${table}',
  {
    ${columns}
  },
  (table) => [index().on(table.${parent?.key})],
)`
  return code`
import { ${[...builders].sort().join(', ')} } from 'drizzle-orm/pg-core'
${parent && `import { ${parent.many} } from '@/concepts/${parent.path}/table'`}

export const ${many} = ${parent ? indexed : plain}

export type ${Type} = typeof ${many}.$inferSelect`
}

const services = ({ one, many, Type, word, can }: Concept) => code`
import type { Repository${can.list && ', FinderSource'} } from 'cellway'
import { type DrizzleDatabase, drizzleRepository${can.list && ', drizzleSource'} } from 'cellway/drizzle'
import { type ${Type}, ${many} } from './table'

declare module 'cellway' {
  interface Services {
    ${many}: Repository<${Type}>
    ${can.list && `/** What the finder reads. */\n${one}Listing(): Promise<FinderSource<${Type}> | ${Type}[]>`}
  }
}

export const ${one}Services = (database: DrizzleDatabase) => ({
  ${many}: drizzleRepository(database, { name: '${word}', table: ${many} }),
  ${can.list && `${one}Listing: async () => drizzleSource(await database.connection(), ${many}),`}
})`

function memory({ one, One, many, Type, word, fields, parent, can }: Concept): string {
  const row = (nth: number) => sampleOf(fields, nth, [`id: ${nth}`, parent && `${parent.key}: 1`])
  return code`
import { type Database, memoryRepository } from 'cellway'
import { type ${Type}, ${many} as table } from './table'

export const sample${One}: ${Type} = ${row(1)}

export const sample${One}Rows: ${Type}[] = [
  sample${One},
  ${row(2)},
]

/** For stories and tests. */
export function memory${One}Services(database: Database) {
  const ${many} = memoryRepository<${Type}>(database, {
    name: '${word}',
    table,
    rows: sample${One}Rows,
  })
  return { ${many}${can.list && `, ${one}Listing: () => ${many}.where()`} }
}`
}
