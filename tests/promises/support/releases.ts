import { execFileSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { brotliDecompressSync } from 'node:zlib'

const home = join(import.meta.dirname, '..')

/** One for each folder that is named after a version. */
export const releases = readdirSync(home)
  .filter((name) => /^\d+\.\d+\.\d+$/.test(name))
  .map((version) => {
    const path = (...parts) => join(home, version, ...parts)
    return {
      version,
      path,
      json: (file) => JSON.parse(readFileSync(path(file), 'utf8')),
      /** Unpacks a `.tar.br` of the release into `folder`. */
      unpack(file, folder) {
        const input = brotliDecompressSync(readFileSync(path(file)))
        execFileSync('tar', ['-xmf', '-', '--no-same-owner', '-C', folder], { input })
        return folder
      },
    }
  })

/** A temporary folder, which goes when the given hook runs. */
export function scratch(onEnd) {
  const folder = mkdtempSync(join(tmpdir(), 'cellway-promises-'))
  onEnd(() => rmSync(folder, { recursive: true, force: true }))
  return folder
}

export const sha256 = (bytes) => createHash('sha256').update(bytes).digest('hex')
