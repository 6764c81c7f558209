import { randomBytes } from 'node:crypto'
import { afterCommit, afterRollback } from '../storage/transaction.ts'
import type { Rendered } from './render.ts'
import type { FileStorage, ImageFile } from './types.ts'

/** Writes every version or none. A rollback of the surrounding transaction deletes them again. */
export async function writeFiles(storage: FileStorage, name: string, rendered: Record<string, Rendered>) {
  const files: Record<string, ImageFile> = {}
  const undo = () => Promise.allSettled(Object.values(files).map(({ key }) => storage.delete(key)))
  try {
    for (const [version, { data, format, width, height }] of Object.entries(rendered)) {
      // Random, and not a hash of the content: two records with one picture must not share a file.
      const key = `${name}-${version}-${randomBytes(8).toString('hex')}.${format}`
      const type = `image/${format}`
      files[version] = { key, url: storage.url(key), type, width, height, bytes: data.length }
      await storage.put(key, data, type)
    }
  } catch (error) {
    await undo()
    throw error
  }
  afterRollback(undo)
  return files
}

/** Deletes files once nothing can roll back to them. */
export function discard(storage: FileStorage, files: ImageFile[]): Promise<void> {
  return afterCommit(() => Promise.all(files.map(({ key }) => storage.delete(key))))
}
