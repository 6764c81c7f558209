import { existsSync, readdirSync, statSync } from 'node:fs'
import type { DrizzleConfig } from 'drizzle-orm'
import type { DrizzleDatabase } from './database.ts'

/** A database that Cellway opens and migrates by itself. */
export interface OwnedDatabase extends DrizzleDatabase {
  /** Lets a script end. A later query opens the database again. */
  close(): Promise<void>
}

/** Drizzle's own options. */
export type DrizzleOptions = Pick<DrizzleConfig<Record<string, unknown>>, 'casing' | 'logger' | 'schema'>

/** Calls `apply` once if the folder has migrations, and outside production again whenever one is added. */
export function migrator(folder: string, apply: () => Promise<void>) {
  let last: { edition: number; done: Promise<void> } | undefined

  async function run(edition: number, earlier?: Promise<void>): Promise<void> {
    await earlier?.catch(() => {})
    try {
      if (edition > 0) await apply()
    } catch (error) {
      // The next query tries again, by when the database may be back or the migration mended.
      last = undefined
      throw error
    }
  }

  return {
    async catchUp(): Promise<void> {
      const edition = last && process.env.NODE_ENV === 'production' ? last.edition : editionOf(folder)
      if (last?.edition !== edition) last = { edition, done: run(edition, last?.done) }
      await last.done
    },
    forget: () => void (last = undefined),
  }
}

/** Changes whenever a migration is added, and is 0 while there is none. */
export function editionOf(migrations: string): number {
  const journal = statSync(`${migrations}/meta/_journal.json`, { throwIfNoEntry: false })
  // Some images and hosts set the time of every file to 0.
  if (journal) return Math.max(1, journal.mtimeMs)
  const names = existsSync(migrations) ? readdirSync(migrations) : []
  if (!names.some((name) => existsSync(`${migrations}/${name}/migration.sql`))) return 0
  throw new Error(
    `The migrations in ${migrations} have drizzle-kit 1's layout, so none can be applied. Write them with drizzle-kit@0.31.`,
  )
}

export function refuseBuild(): void {
  if (process.env.NEXT_PHASE !== 'phase-production-build') return
  throw new Error(
    'A page read the database during `next build`. Make it with page(), or await connection() first.',
  )
}
