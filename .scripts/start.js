// `npm start`: prepares the database, builds if the source has changed, and serves.
import { spawnSync } from 'node:child_process'
import { buildIfNeeded } from './build.js'

const { status } = spawnSync(process.execPath, ['--import', 'tsx', 'concepts/application/tasks/prepare.ts'], {
  stdio: 'inherit',
})
if (status !== 0) process.exit(status ?? 1)

buildIfNeeded()

// In this process, so that a signal sent to it reaches the server.
process.argv.splice(2, 0, 'start')
await import('next/dist/bin/next')
