import { existsSync } from 'node:fs'
import { mkdir, rename, rm } from 'node:fs/promises'
import { PGlite } from '@electric-sql/pglite'
import { drizzle } from 'drizzle-orm/pglite'
import { migrate } from 'drizzle-orm/pglite/migrator'
import { lockFolder } from './lock'
import { migrations, type Opened } from './opened'

export async function openEmbedded(folder: string): Promise<Opened> {
  await mkdir(folder, { recursive: true })
  const unlock = await lockFolder(folder)
  const path = `${folder}/database`
  let client: PGlite | undefined
  const close = async () => {
    await client?.close()
    unlock()
  }

  try {
    if (!existsSync(path)) await create(path)
    client = await PGlite.create(path)
    const connection = drizzle(client)
    await migrate(connection, migrations)
    return { connection, close }
  } catch (error) {
    await close()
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
