// Installs the dependencies when they are missing or older than the lockfile, so one command works on a fresh clone.
import { createHash } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { run } from './run.js'
import { whenOutdated } from './when-outdated.js'

const lockfile = createHash('sha256').update(readFileSync('package-lock.json')).digest('hex')

// Prisma would download its migration engine, which nothing here runs. Any program may stand in for it.
const env = { PRISMA_SCHEMA_ENGINE_BINARY: process.execPath, ...process.env }

// The reference app's dependencies are the package's devDependencies, so it needs them in production too.
await whenOutdated('node_modules/.cellway-lockfile', lockfile, () =>
  run('npm ci --include=dev', [], { shell: true, env }),
)
