import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { createClient } from 'redis'
import { freePort, launch } from '../../support/process'
import { cleanUpLater, temporaryFolder } from './cleanup'
import { findRedis } from './programs'

const PASSWORD = 'redis-secret'

/** Starts an empty Redis that saves nothing by itself. `more` are further settings. */
export async function startRedis(more = {}) {
  const [folder, port] = [temporaryFolder(), await freePort()]
  const url = `redis://:${PASSWORD}@127.0.0.1:${port}`
  const options = { port, bind: '127.0.0.1', dir: folder, save: '', requirepass: PASSWORD, ...more }
  let server

  const redis = {
    url,
    /** Sends one command on a connection of its own: `redis.command('KEYS', '*')`. */
    async command(...words) {
      const client = createClient({ url, socket: { reconnectStrategy: false } }).on('error', () => {})
      await client.connect()
      return client.sendCommand(words.map(String)).finally(() => client.destroy())
    },
    snapshot: () => redis.command('SAVE'),

    /** Starts it again on the same port: empty, or with what the last `snapshot()` held. */
    async start({ fromSnapshot = false } = {}) {
      if (!fromSnapshot) rmSync(join(folder, 'dump.rdb'), { force: true })
      const args = Object.entries(options).flatMap(([name, value]) => [
        `--${name}`,
        ...[value].flat().map(String),
      ])
      server = launch(findRedis(), args)
      await server.until(() => server.output().includes('Ready to accept connections'))
    },
    stop: () => server.stop('SIGKILL'),

    /** Connections stay open, and nothing answers on them. */
    freeze: () => server.signal('SIGSTOP'),
    thaw: () => server.signal('SIGCONT'),
  }
  cleanUpLater(redis.stop)
  await redis.start()
  return redis
}
