import type { DrizzleDatabase } from 'cellway/drizzle'
import { pgliteDatabase } from 'cellway/pglite'
import { dataPath } from '../settings'
import { migrationsFolder } from './migrations'
import { serverDatabase } from './server'

declare global {
  // Next loads this module once for each bundle layer, and all of them must share one pool.
  var catalogueDatabase: (DrizzleDatabase & { close(): Promise<void> }) | undefined
}

const url = process.env.DATABASE_URL

/** PostgreSQL at `DATABASE_URL`, or else PGlite in `DATA_DIR`. The first query opens and migrates it. */
export const database = (globalThis.catalogueDatabase ??= url
  ? serverDatabase(url)
  : pgliteDatabase({ folder: dataPath(), migrations: migrationsFolder }))
