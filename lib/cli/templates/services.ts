import type { Listing } from '../registry.ts'
import { code } from './code.ts'

/** What joins the concepts' tables. Each scaffold adds its lines. */
export const SCHEMA_FILES = {
  'concepts/application/schema.ts': code`
import { drizzleSchema } from 'cellway/drizzle'

const tables = {}

const options = {}

/** Every table with its relations. The repositories are made from it, on the database and in memory. */
export const schema = drizzleSchema(tables, options)`,

  'concepts/application/samples.ts': code`
/** The rows that stories and tests start with. */
export const samples = {}`,
}

/** For an app whose services were written before it had a schema. */
export const SCHEMA_LISTINGS: Listing[] = [
  {
    list: 'services',
    name: 'drizzleRepositories',
    entry: '...drizzleRepositories(database, schema)',
    imports: ["import { drizzleRepositories } from 'cellway/drizzle'", "import { schema } from './schema'"],
  },
  {
    list: 'memory',
    name: 'memoryRepositories',
    entry: '...memoryRepositories(database, schema, samples)',
    imports: [
      "import { memoryRepositories } from 'cellway'",
      "import { samples } from './samples'",
      "import { schema } from './schema'",
    ],
  },
]

export const SERVICE_FILES = {
  'concepts/application/services.ts': code`
import type { Database, Services } from 'cellway'
import { type DrizzleDatabase, drizzleRepositories } from 'cellway/drizzle'
import { schema } from './schema'

declare module 'cellway' {
  interface Services {
    database: Database
  }
}

/** What every cell and operation can read. Stories and tests use \`memoryServices\`. */
export function createServices(database: DrizzleDatabase): Services {
  return {
    database,
    ...drizzleRepositories(database, schema),
  }
}`,

  'concepts/application/memory.ts': code`
import { memoryDatabase, memoryRepositories, type Services } from 'cellway'
import { samples } from './samples'
import { schema } from './schema'

/** The app's services on sample rows, for stories and tests. It runs in a browser. */
export function memoryServices(): Services {
  const database = memoryDatabase()
  return {
    database,
    ...memoryRepositories(database, schema, samples),
  }
}`,
}
