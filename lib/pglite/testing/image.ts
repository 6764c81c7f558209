import { createHash, randomUUID } from 'node:crypto'
import { existsSync } from 'node:fs'
import { mkdir, readdir, readFile, rename, rm, writeFile } from 'node:fs/promises'
import { createRequire } from 'node:module'
import { dirname, join, resolve } from 'node:path'
import { PGlite } from '@electric-sql/pglite'
import { readMigrationFiles } from 'drizzle-orm/migrator'
import { drizzle } from 'drizzle-orm/pglite'
import { migrate } from 'drizzle-orm/pglite/migrator'
import { editionOf } from '../../drizzle/migrations.ts'

/** The files of a database, from which any number of clones can start. */
export type Image = Blob

// A small buffer starts sooner, and takes a third less memory.
const startParams = [...PGlite.defaultStartParams, '-c', 'shared_buffers=16MB']

export const startFrom = (image?: Image) => PGlite.create({ loadDataDir: image, startParams })

export const takeImage = (client: PGlite): Promise<Image> => client.dumpDataDir('none')

/** Creating a database takes seconds, so its image is kept on disk until the migrations or PGlite change. */
export async function migratedImage(folder: string): Promise<Image> {
  const migrationsFolder = resolve(folder)
  if (!existsSync(migrationsFolder)) {
    throw new Error(
      `There is no folder ${migrationsFolder}. Give testDatabase the one that \`drizzle-kit generate\` writes to.`,
    )
  }
  const steps = editionOf(migrationsFolder) > 0 ? readMigrationFiles({ migrationsFolder }) : []
  const home = resolve('node_modules/.cache/cellway', digest(migrationsFolder))
  const file = join(home, `${digest([await pgliteVersion(), steps])}.tar`)
  const kept = await readFile(file).catch(() => undefined)
  if (kept) return new Blob([kept])

  const client = await startFrom()
  try {
    if (steps.length > 0) await migrate(drizzle({ client }), { migrationsFolder })
    const image = await takeImage(client)
    // On a disk that cannot be written, each run makes its own.
    await keep(file, image).catch(() => {})
    return image
  } finally {
    await client.close()
  }
}

/** Test files run side by side, so the image gets its name only when it is whole. */
async function keep(file: string, image: Image): Promise<void> {
  const home = dirname(file)
  const draft = join(home, `${randomUUID()}.new`)
  await mkdir(home, { recursive: true })
  await writeFile(draft, new Uint8Array(await image.arrayBuffer()))
  await rename(draft, file)
  for (const name of await readdir(home)) {
    if (name.endsWith('.tar') && join(home, name) !== file) await rm(join(home, name), { force: true })
  }
}

async function pgliteVersion(): Promise<unknown> {
  const entry = createRequire(import.meta.url).resolve('@electric-sql/pglite')
  return JSON.parse(await readFile(join(entry, '../../package.json'), 'utf8')).version
}

const digest = (value: unknown) =>
  createHash('sha256').update(JSON.stringify(value)).digest('hex').slice(0, 16)
