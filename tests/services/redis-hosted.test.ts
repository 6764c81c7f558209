import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { configure } from 'cellway'
import { redisConnection } from 'cellway/redis'
import { expect, test } from 'vitest'
import { freePort } from '../support/process'
import { cleanUpLater, temporaryFolder } from './support/cleanup'
import { startRedis } from './support/redis'

let count = 0

/** A connection of its own, as another instance has. */
function connect(options) {
  const redis = redisConnection({ timeoutMs: 20_000, buildId: String(count++), ...options })
  cleanUpLater(redis.close)
  return redis
}

async function store(redis) {
  const { end } = await redis.cache.read(undefined, [])
  redis.cache.write(end, 'card', ['album:1'], { text: 'old', lifeMs: 600_000 })
  await redis.ping()
}

const stored = async (redis) => (await redis.cache.read(undefined, ['card'])).fragments[0]?.text

test.each([
  ['refuses INFO', { 'rename-command': ['INFO', ''] }],
  ['refuses EVALSHA', { 'rename-command': ['EVALSHA', ''] }],
])('a Redis that %s shares, expires, and starts each log anew after a snapshot', async (_, settings) => {
  const server = await startRedis(settings)
  const instances = () => ['one', 'two'].map((prefix) => connect({ url: server.url, prefix }))
  const writers = instances()
  for (const redis of writers) await store(redis)
  expect(await Promise.all(instances().map(stored))).toEqual(['old', 'old'])

  await server.snapshot()
  for (const redis of writers) await redis.cache.expire(['album:1'])
  expect(await Promise.all(instances().map(stored))).toEqual([undefined, undefined])

  await server.stop()
  await server.start({ fromSnapshot: true })
  expect(await server.command('KEYS', '*:fragment:*')).toHaveLength(2)
  for (const redis of instances()) expect(await stored(redis)).toBeUndefined()
})

test('a user who may not call INFO shares with one who may', async () => {
  const server = await startRedis()
  await server.command('ACL', 'SETUSER', 'app', 'on', '>pw', '~*', '+@all', '-info')
  const limited = connect({ url: server.url.replace(/:[^:@/]+@/, 'app:pw@') })
  await store(connect({ url: server.url }))
  expect(await stored(limited)).toBe('old')
  await limited.cache.expire(['album:1'])
  expect(await stored(connect({ url: server.url }))).toBeUndefined()
})

test("a private certificate is trusted through the client's options, and not without", async () => {
  const [key, cert] = ['key.pem', 'cert.pem'].map((name) => join(temporaryFolder(), name))
  const request = 'req -x509 -newkey rsa:2048 -nodes -subj /CN=redis -addext subjectAltName=IP:127.0.0.1'
  execFileSync('openssl', [...request.split(' '), '-keyout', key, '-out', cert], { stdio: 'ignore' })
  const port = await freePort()
  const server = await startRedis({
    'tls-port': port,
    'tls-key-file': key,
    'tls-cert-file': cert,
    'tls-auth-clients': 'no',
  })
  const url = server.url.replace('redis:', 'rediss:').replace(/\d+$/, String(port))

  const trusting = connect({ url, client: { socket: { tls: true, ca: readFileSync(cert) } } })
  await store(trusting)
  expect(await stored(trusting)).toBe('old')

  const errors = []
  configure({ onError: (error) => errors.push(error.cause.code) })
  expect(await connect({ url, timeoutMs: 2000 }).ping()).toBe(false)
  expect(errors).toEqual(['DEPTH_ZERO_SELF_SIGNED_CERT'])
})
