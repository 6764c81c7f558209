import { configure, expire, formAction, operation } from 'cellway'
import { redisConnection } from 'cellway/redis'
import { startRedis } from '../../../services/support/redis'
import { save } from './files'

/** Notes every key after some expiries and two posted forms, one of them with a password. */
export async function recordRedis() {
  const server = await startRedis()
  const prefix = 'catalogue:music'
  const redis = redisConnection({ url: server.url, prefix, timeoutMs: 20_000 })
  configure({ sharedCache: redis.cache, keyStore: redis.keyStore })

  const bookmark = (await redis.cache.read(undefined, [])).end
  const tags = ['album:1', '*', 'a "quoted"\ntag', '東京 🎧', '\ud800']
  for (const tag of tags) await expire(tag)

  const answer = { flash: 'Gespeichert: “Ágætis”', redirect: '/albums/1?saved=%E2%9C%93' }
  const post = formAction(operation('review/create'), { bound: ['id'], ...answer })
  const forms = [
    { $key: 'first', $drawn: 'body', body: 'Zoë\r\n🎧' },
    { $key: 'second', $drawn: 'body', body: '', password: 'not echoed' },
  ]
  for (const fields of forms) {
    const data = new FormData()
    for (const [name, value] of Object.entries(fields)) data.append(name, value)
    await post(1, null, data)
  }
  // As takeFlash() marks a message.
  const shownFlash = crypto.randomUUID()
  await redis.keyStore.add(`flash:${shownFlash}`, 'shown', 60)
  await redis.close()

  const commands = []
  for (const key of (await server.command('KEYS', '*')).sort()) {
    if ((await server.command('TYPE', key)) === 'string')
      commands.push(['SET', key, await server.command('GET', key)])
    else {
      for (const member of await server.command('ZRANGE', key, 0, -1))
        commands.push(['ZADD', key, String(await server.command('ZSCORE', key, member)), member])
    }
  }
  const [, runId] = /run_id:(\w+)/.exec(await server.command('INFO', 'server'))
  save('redis.json', { prefix, runId, bookmark, tags, answer, forms, shownFlash, commands })
}
