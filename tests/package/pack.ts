import { execFileSync } from 'node:child_process'
import { mkdtempSync, readdirSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { root } from '../support/server'

/** Packs once, for every test that installs the tarball. */
export default function pack({ provide }) {
  const folder = mkdtempSync(join(tmpdir(), 'cellway-tarball-'))
  execFileSync('npm', ['pack', '--pack-destination', folder], { cwd: root, stdio: 'pipe' })
  provide('tarball', join(folder, readdirSync(folder)[0]))
  return () => rmSync(folder, { recursive: true })
}
