import { connect, createServer } from 'node:net'
import { once } from 'node:events'
import { onTestFinished, vi } from 'vitest'

/** The package with all its process-wide state made anew, as another instance has it, on Redis at `url`. */
export async function cellwayCopy(url, options = {}) {
  for (const key of Object.getOwnPropertySymbols(globalThis)) {
    if (key.description?.startsWith('cellway.')) Reflect.deleteProperty(globalThis, key)
  }
  vi.resetModules()
  const cellway = await import('cellway')
  const { redisConnection } = await import('cellway/redis')
  const line = await relay(url)
  // Generous, so that only a test that breaks Redis sees a time-out.
  const redis = redisConnection({ url: line.url, buildId: 'one', timeoutMs: 20_000, ...options })
  const [errors, events] = [[], []]
  cellway.configure({ sharedCache: redis.cache, onError: (error) => errors.push(error) })
  cellway.observeCache((event) => events.push(event))
  onTestFinished(async () => {
    await redis.close()
    line.close()
  })
  return { ...cellway, redis, line, errors, events }
}

/** Passes bytes to Redis and back. It counts round trips, and can drop every byte, as a broken network does. */
async function relay(url) {
  const address = new URL(url)
  const sockets = new Set()
  const line = { port: Number(address.port), roundTrips: 0, dropped: 0, isCut: false }

  const server = createServer((client) => {
    const redis = connect(line.port, '127.0.0.1')
    let isAsking = false
    client.on('data', (bytes) => {
      if (line.isCut) return void line.dropped++
      if (!isAsking) line.roundTrips++
      isAsking = true
      redis.write(bytes)
    })
    redis.on('data', (bytes) => {
      isAsking = false
      if (!line.isCut) client.write(bytes)
    })
    for (const socket of [client, redis]) {
      sockets.add(socket.setNoDelay())
      socket.on('error', () => {}).on('close', () => [client, redis].forEach((each) => each.destroy()))
    }
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  address.port = String(server.address().port)

  const hangUp = () => sockets.forEach((socket) => socket.destroy())
  return Object.assign(line, { url: address.href, hangUp, close: () => (hangUp(), server.close()) })
}
