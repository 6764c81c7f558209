import { existsSync, readFileSync } from 'node:fs'
import { pgliteDatabase } from 'cellway/pglite'
import { drizzle } from 'drizzle-orm/node-postgres'
import { migrate } from 'drizzle-orm/node-postgres/migrator'
import { cleanUpLater, temporaryFolder } from '../../services/support/cleanup'
import { generateCatalogue, storeCatalogue } from '../../support/catalogue'
import { freePort } from '../../support/process'
import { nextCli, root, runNode, startServer } from '../../support/server'

const FILE = process.env.CATALOGUE ?? `${root}../shared/data/catalogue.json`
const isReal = existsSync(FILE)
const migrations = `${root}concepts/application/migrations`

export const catalogue = isReal ? JSON.parse(readFileSync(FILE, 'utf8')) : generateCatalogue()
export const dataName = isReal ? 'catalogue.json' : 'generated data'

/**
 * Serves the production build on the catalogue, `times` over. That is one instance on PGlite, or with
 * BENCH_SERVICES=1 as many as asked for, on PostgreSQL and Redis. `cleanUp` stops it all.
 */
export async function startSite({ times = 1, instances = 1 } = {}) {
  await runNode(['.scripts/build.js'])
  const { env, withDatabase } = await (process.env.BENCH_SERVICES ? services() : embedded())
  await withDatabase((db) => storeCatalogue(db, catalogue, times))
  const apps = []
  while (apps.length < (env.DATABASE_URL ? instances : 1)) apps.push(await startApp(env))
  return { apps, withDatabase }
}

async function startApp(env) {
  const port = await freePort()
  const args = ['--expose-gc', '--import', `${root}tests/bench/app/probe.js`, nextCli, 'start']
  const app = await startServer(args, { env: { ...env, PROBE_PORT: String(port) }, path: '/albums' })
  cleanUpLater(app.stop)
  const probe = async (command) => (await fetch(`http://127.0.0.1:${port}/${command}`)).json()
  return { ...app, env, probe }
}

function embedded() {
  const folder = temporaryFolder()
  const database = pgliteDatabase({ folder, migrations })
  const withDatabase = (work) => database.connection().then(work).finally(database.close)
  return { env: { DATA_DIR: folder }, withDatabase }
}

async function services() {
  const postgres = await (await import('../../services/support/postgres')).startCluster()
  const redis = await (await import('../../services/support/redis')).startRedis()
  async function withDatabase(work) {
    const db = drizzle(postgres.url)
    await migrate(db, { migrationsFolder: migrations })
    return work(db).finally(() => db.$client.end())
  }
  return {
    env: { DATA_DIR: temporaryFolder(), DATABASE_URL: postgres.url, REDIS_URL: redis.url },
    withDatabase,
  }
}
