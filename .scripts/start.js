// `npm start`: checks the settings, prepares the database, builds if the source has changed, and serves.
import { run } from './run.js'

// Longer than a load balancer keeps a connection, or it would now and then send a request into one that is closing.
const KEEP_ALIVE_MS = 620_000

await run(process.execPath, ['--import', 'tsx', 'concepts/application/tasks/prepare.ts'])
await import('./build.js')

// In this process, so that a signal sent to it reaches the server.
process.argv.splice(2, 0, 'start', '--keepAliveTimeout', String(KEEP_ALIVE_MS))
await import('next/dist/bin/next')
