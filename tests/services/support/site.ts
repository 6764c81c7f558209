import { inject } from 'vitest'
import { nextCli, startServer } from '../../support/server'
import { cleanUpLater, temporaryFolder } from './cleanup'
import { startCluster } from './postgres'
import { startRedis } from './redis'

/** PostgreSQL with the sample catalogue, Redis, and instances of the app that share them and one `DATA_DIR`. */
export async function startSite({ instances = 2, env: extra = {} } = {}) {
  const [postgres, redis] = await allStarted([startPostgres(), startRedis()])
  const env = { DATABASE_URL: postgres.url, REDIS_URL: redis.url, DATA_DIR: temporaryFolder(), ...extra }
  const apps = await allStarted(Array.from({ length: instances }, () => startApp(env)))
  return { postgres, redis, env, apps }
}

/** A server of its own, with the sample catalogue. */
export const startPostgres = () => startCluster(inject('sampleCluster'))

/** An instance of the shared build: `{ url, env, output(), logs(), kill(signal), exited }`. */
export async function startApp(settings, { args = [nextCli, 'start'], ...options } = {}) {
  const env = { ...settings, DATA_DIR: settings.DATA_DIR ?? temporaryFolder() }
  const app = await startServer(args, { env, path: '/health', ...options })
  cleanUpLater(async () => {
    // npm could not pass SIGKILL on to its server.
    await app.kill(options.command ? 'SIGTERM' : 'SIGKILL')
    if (process.env.SERVER_LOG) console.log(app.output())
  })
  return { ...app, env, logs: () => logsIn(app.output()) }
}

/** The whole lines of JSON in what a server printed. */
export const logsIn = (output) => (output.match(/^\{.*\}\n/gm) ?? []).map((line) => JSON.parse(line))

/** As `Promise.all`, but a failure waits for the others, so that they are there to be stopped. */
export async function allStarted(starting) {
  await Promise.allSettled(starting)
  return Promise.all(starting)
}
