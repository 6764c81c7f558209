import { mkdir, readFile, rm, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import type { FileStorage } from './types.ts'

const FILE_NAME = /^[\w-]{1,200}\.\w{1,10}$/

/** Keeps files in one folder. `url` is the address of the route that calls `serveImage`. */
export function diskStorage({ folder, url }: { folder: string; url: string }): FileStorage {
  const pathOf = (key: string) => {
    if (FILE_NAME.test(key)) return join(/* turbopackIgnore: true */ folder, key)
    throw new Error(`"${key}" is not a storage key. Use letters, digits, "-" and "_", and one extension.`)
  }

  return {
    url: (key) => `${url.replace(/\/$/, '')}/${key}`,
    delete: async (key) => rm(pathOf(key), { force: true }),

    async put(key, bytes) {
      await mkdir(folder, { recursive: true })
      // Flushed, since the record that points here is committed next.
      await writeFile(pathOf(key), bytes, { flush: true })
    },

    async get(key) {
      // The key may come straight from an address.
      if (!FILE_NAME.test(key)) return undefined
      return readFile(/* turbopackIgnore: true */ pathOf(key)).catch((error: NodeJS.ErrnoException) => {
        if (error.code === 'ENOENT') return undefined
        throw error
      })
    },
  }
}
