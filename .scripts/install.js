// Installs the dependencies when they are missing or older than the lockfile, so one command works on a fresh clone.
import { spawnSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import { existsSync, readFileSync, writeFileSync } from 'node:fs'

const STAMP = 'node_modules/.cellway-lockfile'
const lockfile = createHash('sha256').update(readFileSync('package-lock.json')).digest('hex')

if (!existsSync(STAMP) || readFileSync(STAMP, 'utf8') !== lockfile) {
  // The reference app's dependencies are the package's devDependencies, so it needs them in production too.
  const { status } = spawnSync('npm ci --include=dev', { stdio: 'inherit', shell: true })
  if (status !== 0) process.exit(status ?? 1)
  writeFileSync(STAMP, lockfile)
}
