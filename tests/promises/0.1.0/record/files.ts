import { execFileSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { brotliCompressSync, constants } from 'node:zlib'

const pathOf = (file: string) => join(import.meta.dirname, '../data', file)

export const save = (file: string, value: unknown) =>
  writeFileSync(pathOf(file), `${JSON.stringify(value, null, 1)}\n`)

/** Brotli's long window finds PostgreSQL's template databases to be copies. With gzip the folder is 4.5 MB. */
export function pack(file: string, folder: string) {
  const tar = execFileSync('tar', ['-c', '--owner=0', '--group=0', '--numeric-owner', '-C', folder, '.'], {
    maxBuffer: 2 ** 28,
  })
  const params = { [constants.BROTLI_PARAM_QUALITY]: 9, [constants.BROTLI_PARAM_LGWIN]: 24 }
  writeFileSync(pathOf(file), brotliCompressSync(tar, { params }))
}
