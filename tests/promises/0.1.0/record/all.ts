// Wrote ../data, and runs only with the release's own code. It needs PostgreSQL and Redis to be installed:
//
//   git worktree add ../released 970332f && cp -R tests/promises ../released/tests
//   cd ../released && npm ci && npx tsx tests/promises/0.1.0/record/all.ts
import { join } from 'node:path'
import { cleanUp, temporaryFolder } from '../../../services/support/cleanup'
import { startCluster } from '../../../services/support/postgres'
import { runNode } from '../../../support/server'
import { recordApp } from './app'
import { pack } from './files'
import { recordRedis } from './redis'

async function recordCatalogue(name: string, postgres?: Awaited<ReturnType<typeof startCluster>>) {
  const folder = temporaryFolder()
  // In a process of its own, since the catalogue reads its settings as it loads.
  const env = { DATA_DIR: folder, ...(postgres && { DATABASE_URL: postgres.url }) }
  await runNode(['--import', 'tsx', join(import.meta.dirname, 'catalogue.ts'), name], { env })
  await postgres?.run('pg_dump', '--no-owner', `--file=${folder}/dump.sql`, postgres.url)
  pack(`${name}.tar.br`, folder)
}

try {
  await recordCatalogue('pglite')
  await recordCatalogue('postgres', await startCluster())
  await recordRedis()
  await recordApp()
} finally {
  await cleanUp()
}
