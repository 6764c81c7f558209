import { resolve } from 'node:path'
import type { PgDatabase, PgQueryResultHKT } from 'drizzle-orm/pg-core'

export interface Opened {
  connection: PgDatabase<PgQueryResultHKT>
  close(): Promise<void>
}

export const migrations = {
  migrationsFolder: resolve(/* turbopackIgnore: true */ 'concepts/application/migrations'),
}
