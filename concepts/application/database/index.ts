import { type DrizzleDatabase, drizzleDatabase } from 'cellway/drizzle'
import { embeddedDatabase } from 'cellway/pglite'
import { dataPath } from '../settings'
import { migrations, type Opened } from './opened'

declare global {
  // Next loads this module once for each bundle layer, and all of them must share one pool.
  var catalogueDatabase: (DrizzleDatabase & { close(): Promise<void> }) | undefined
}

const url = process.env.DATABASE_URL

/** PostgreSQL at `DATABASE_URL`, or else PGlite in `DATA_DIR`. The first query opens and migrates it. */
export const database = (globalThis.catalogueDatabase ??= url
  ? serverDatabase(url)
  : embeddedDatabase({ folder: dataPath(), migrations: migrations.migrationsFolder }))

/** Lets a script end, and frees the data folder for the next process. */
export const closeDatabase = () => database.close()

function serverDatabase(url: string) {
  let opened: Opened | undefined
  async function connect() {
    if (process.env.NEXT_PHASE === 'phase-production-build') {
      throw new Error(
        'A page read the database during `next build`. Make it with page(), or await connection() first.',
      )
    }
    opened = await (await import('./server')).openServer(url)
    return opened.connection
  }
  // Repositories find their transaction by this very object, so it is extended and not copied.
  return Object.assign(drizzleDatabase(connect), { close: async () => opened?.close() })
}
