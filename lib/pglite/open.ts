import { existsSync } from 'node:fs'
import { mkdir, rename, rm } from 'node:fs/promises'
import { PGlite } from '@electric-sql/pglite'
import { drizzle } from 'drizzle-orm/pglite'
import { lockFolder } from './lock.ts'
import { takeTurns } from './take-turns.ts'

/** Locks the folder and opens the database in it, which is created the first time. */
export async function openFolder(folder: string) {
  await mkdir(folder, { recursive: true })
  const unlock = await lockFolder(folder)
  const path = `${folder}/database`
  try {
    if (!existsSync(path)) await create(path)
    const client = takeTurns(await PGlite.create(path))
    return { connection: drizzle(client), close: () => client.close().finally(unlock) }
  } catch (error) {
    unlock()
    throw error
  }
}

/** Under another name until it is whole, so that an interrupted first start leaves nothing half made. */
async function create(path: string): Promise<void> {
  const draft = `${path}.new`
  await rm(draft, { recursive: true, force: true })
  await (await PGlite.create(draft)).close()
  await rename(draft, path)
}
