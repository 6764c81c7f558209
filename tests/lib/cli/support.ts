import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { onTestFinished } from 'vitest'
import { run } from '@/lib/cli/program'
import { minimalApp, writeFiles } from '../../package/support'
import { root } from '../../support/server'

/** A Next app in a temporary folder, which borrows this repository's packages. */
export function newApp(files = {}, options = { paths: { '@/*': ['./*'] } }) {
  const home = mkdtempSync(join(tmpdir(), 'cellway-cli-'))
  onTestFinished(() => rmSync(home, { recursive: true }))
  const cwd = join(home, 'app')
  mkdirSync(cwd)
  symlinkSync(join(root, 'node_modules'), join(home, 'node_modules'))
  writeFiles(cwd, { ...minimalApp(options), ...files })

  const read = (path) => readFileSync(join(cwd, path), 'utf8')
  return {
    cwd,
    read,
    write: (more) => writeFiles(cwd, more),
    /** Every file with its text, and every folder. */
    tree() {
      const entries = readdirSync(cwd, { recursive: true, withFileTypes: true })
      const pathOf = ({ parentPath, name }) => join(parentPath, name).slice(cwd.length + 1)
      return Object.fromEntries(
        entries.map((entry) => [pathOf(entry), entry.isFile() && read(pathOf(entry))]),
      )
    },
    async cellway(line) {
      let output = ''
      const print = (text) => (output += `${text}\n`)
      const status = await run(line.split(' '), { cwd, print, warn: print })
      return { status, output }
    },
  }
}

export async function wiredApp(...given) {
  const app = newApp(...given)
  await app.cellway('init --no-install')
  return app
}
