import { existsSync, readdirSync, statSync } from 'node:fs'
import { resolve } from 'node:path'
import { migrate } from 'drizzle-orm/pglite/migrator'
import { databaseOn, type DrizzleDatabase } from '../drizzle/database.ts'
import { currentHandle } from '../storage/transaction.ts'
import { shared } from '../support/shared.ts'

interface Options {
  /** Where the data lives. One process at a time may use it. */
  folder: string
  /** The folder that `drizzle-kit generate` writes to. */
  migrations: string
}

export interface PgliteDatabase extends DrizzleDatabase {
  /** Lets a script end, and frees the folder for the next process. */
  close(): Promise<void>
}

/**
 * PostgreSQL inside the process, kept in a folder. The first query locks, opens and migrates it. Outside
 * production, a migration that is written later is applied before the next query.
 *
 * @example
 * const database = pgliteDatabase({ folder: '.data', migrations: 'concepts/application/migrations' })
 */
export function pgliteDatabase(options: Options): PgliteDatabase {
  const folder = resolve(/* turbopackIgnore: true */ options.folder)
  const migrations = resolve(/* turbopackIgnore: true */ options.migrations)
  return shared(`pglite.${folder}`, () => create({ folder, migrations }))
}

function create({ folder, migrations }: Options): PgliteDatabase {
  let opened: ReturnType<typeof open> | undefined
  let migrated: { edition: number; done: Promise<void> } | undefined
  let running: Awaited<typeof opened>
  const inner = databaseOn(connect)

  async function connect() {
    running = await (opened ??= open(folder))
    return running.connection
  }

  async function close(): Promise<void> {
    const closing = opened
    opened = migrated = running = undefined
    await (await closing)?.close()
  }

  async function catchUp(): Promise<void> {
    // The one connection belongs to the open transaction, so a migration from inside it would wait forever.
    if (currentHandle(inner)) return
    if (running?.hasCrashed()) await close()
    const edition =
      migrated && process.env.NODE_ENV === 'production' ? migrated.edition : editionOf(migrations)
    if (migrated?.edition !== edition) migrated = { edition, done: apply(edition, migrated?.done) }
    await migrated.done
  }

  async function apply(edition: number, earlier?: Promise<void>): Promise<void> {
    await earlier?.catch(() => {})
    let connection
    try {
      connection = await connect()
      if (edition > 0) await migrate(connection, { migrationsFolder: migrations })
    } catch (error) {
      // The next query tries again, by when the folder may be free or the migration mended.
      if (!connection) opened = undefined
      migrated = undefined
      throw error
    }
  }

  return {
    connection: () => catchUp().then(() => inner.connection()),
    transaction: (work) => catchUp().then(() => inner.transaction(work)),
    close,
  }
}

async function open(folder: string) {
  if (process.env.NEXT_PHASE === 'phase-production-build') {
    throw new Error(
      'A page read the database during `next build`. Make it with page(), or await connection() first.',
    )
  }
  return (await import('./open.ts')).openFolder(folder)
}

/** Changes whenever a migration is added, and is 0 while there is none. */
function editionOf(migrations: string): number {
  const journal = statSync(`${migrations}/meta/_journal.json`, { throwIfNoEntry: false })
  if (journal) return journal.mtimeMs
  const names = existsSync(migrations) ? readdirSync(migrations) : []
  if (!names.some((name) => existsSync(`${migrations}/${name}/migration.sql`))) return 0
  throw new Error(
    `The migrations in ${migrations} have drizzle-kit 1's layout, so none can be applied. Write them with drizzle-kit@0.31.`,
  )
}
