import { type DrizzleDatabase, drizzleDatabase } from 'cellway/drizzle'
import { dataPath } from '../settings'
import type { Opened } from './opened'

declare global {
  // Next loads this module once for each bundle layer, and all of them must share one database.
  var catalogueDatabase: { database: DrizzleDatabase; opened?: Opened } | undefined
}

const state = (globalThis.catalogueDatabase ??= { database: drizzleDatabase(connect) })

/** PostgreSQL at `DATABASE_URL`, or else PGlite in `DATA_DIR`. The first query opens and migrates it. */
export const database = state.database

/** Lets a script end, and frees the data folder for the next process. */
export async function closeDatabase(): Promise<void> {
  await state.opened?.close()
}

async function connect(): Promise<Opened['connection']> {
  if (process.env.NEXT_PHASE === 'phase-production-build') {
    throw new Error(
      'A page read the database during `next build`. Make it with page(), or await connection() first.',
    )
  }
  const url = process.env.DATABASE_URL
  state.opened = url
    ? await (await import('./server')).openServer(url)
    : await (await import('./embedded')).openEmbedded(dataPath())
  return state.opened.connection
}
