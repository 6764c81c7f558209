import { resolve } from 'node:path'
import { migrate } from 'drizzle-orm/pglite/migrator'
import { databaseOn } from '../drizzle/database.ts'
import { type DrizzleOptions, migrator, type OwnedDatabase, refuseBuild } from '../drizzle/migrations.ts'
import { shared } from '../support/shared.ts'

interface Options {
  /** Where the data lives. One process at a time may use it. */
  folder: string
  /** The folder that `drizzle-kit generate` writes to. */
  migrations: string
  drizzle?: DrizzleOptions
}

export interface PgliteDatabase extends OwnedDatabase {}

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
  return shared(`pglite.${folder}`, () => create({ ...options, folder, migrations }))
}

function create(options: Options): PgliteDatabase {
  let opened: ReturnType<typeof open> | undefined
  let running: Awaited<typeof opened>
  const migrationsFolder = options.migrations
  const migrations = migrator(migrationsFolder, async () => migrate(await connect(), { migrationsFolder }))

  async function connect() {
    running = await (opened ??= open(options).catch((error: unknown) => {
      // The next query tries again, by when the folder may be free.
      opened = undefined
      throw error
    }))
    return running.connection
  }

  async function close(): Promise<void> {
    const closing = opened
    opened = running = undefined
    migrations.forget()
    await (await closing)?.close()
  }

  // This is not asked inside a transaction, which holds the one connection: a migration would wait for ever.
  const database = databaseOn(async () => {
    if (running?.hasCrashed()) await close()
    await migrations.catchUp()
    return connect()
  })
  return Object.assign(database, { close })
}

async function open({ folder, drizzle }: Options) {
  refuseBuild()
  return (await import('./open.ts')).openFolder(folder, drizzle)
}
