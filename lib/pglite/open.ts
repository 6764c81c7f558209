import { existsSync } from 'node:fs'
import { mkdir, rename, rm } from 'node:fs/promises'
import { PGlite } from '@electric-sql/pglite'
import { drizzle } from 'drizzle-orm/pglite'
import type { DrizzleOptions } from '../drizzle/migrations.ts'
import { lockFolder } from './lock.ts'
import { stopOnCrash } from './stop-on-crash.ts'
import { takeTurns } from './take-turns.ts'

// A start holds up the whole process for about a second, so one that failed is not repeated for every query.
const RETRY_MS = 5000
const failures = new Map<string, { error: Error; until: number }>()

/** Locks the folder and opens the database in it, which is created the first time. */
export async function openFolder(folder: string, options?: DrizzleOptions) {
  await mkdir(folder, { recursive: true })
  const unlock = await lockFolder(folder)
  const path = `${folder}/database`
  try {
    if (!existsSync(path)) await create(path)
    const client = takeTurns(await start(path))
    const hasCrashed = stopOnCrash(client, folder)
    // Closing writes a checkpoint, which must not be made from memory that a crash left behind.
    const close = async () => (hasCrashed() ? undefined : client.close())
    return { connection: drizzle({ ...options, client }), hasCrashed, close: () => close().finally(unlock) }
  } catch (error) {
    unlock()
    throw error
  }
}

/** PGlite says only that it failed. The reason is in PostgreSQL's log. */
async function start(path: string): Promise<PGlite> {
  const failed = failures.get(path)
  if (failed && Date.now() < failed.until) throw failed.error
  let reason = ''
  const onStderr = (line: string) => {
    reason = /(?:FATAL|PANIC): +(.*)/.exec(line)?.[1] ?? reason
    return false
  }
  // The timer for progress reports would outlive a start that fails, and keep the process from ending.
  const startParams = [...PGlite.defaultStartParams, '-c', 'log_startup_progress_interval=0']
  return PGlite.create(path, { onStderr, startParams }).catch((cause: unknown) => {
    const error = new Error(
      `The database in ${path} could not start${reason && `: ${reason}`}. Check that its disk has room, and can be written.`,
      { cause },
    )
    failures.set(path, { error, until: Date.now() + RETRY_MS })
    throw error
  })
}

/** Under another name until it is whole, so that an interrupted first start leaves nothing half made. */
async function create(path: string): Promise<void> {
  const draft = `${path}.new`
  await rm(draft, { recursive: true, force: true })
  await (await start(draft)).close()
  await rename(draft, path)
}
