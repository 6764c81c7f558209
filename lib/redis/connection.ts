import type { SharedCache } from '../cache/sharing/shared-cache.ts'
import type { KeyStore } from '../form/key-store.ts'
import { shared } from '../support/shared.ts'
import { redisCache } from './cache.ts'
import type { ClientOptions } from './client.ts'
import { redisKeyStore } from './key-store.ts'
import { openLink } from './link.ts'
import { ALL, expireTags } from './log.ts'

export interface RedisOptions {
  /** `redis://` or `rediss://`, with any user, password and database number. */
  url: string
  /** Starts every key. Apps that share a server need one each. The default is `cellway`. */
  prefix?: string
  /** How long a request waits for Redis before it goes on without. The default is 500. */
  timeoutMs?: number
  /** The seconds for which a cached cell is served at most. The default is an hour. */
  ttl?: number
  /** Names the deployed code. The default is Next's build id, so set this only if yours never changes. */
  buildId?: string
  /** Options for the `redis` package's `createClient`, such as `{ socket: { tls: true, ca } }`. */
  client?: ClientOptions
}

export interface RedisConnection {
  /** For `configure({ sharedCache })`. Its members are not public. */
  cache: SharedCache
  /** For `configure({ keyStore })`. */
  keyStore: KeyStore
  /** Whether Redis answers in time. */
  ping(): Promise<boolean>
  /** Sends what is waiting, and lets the process end. */
  close(): Promise<void>
}

const connections = shared('redis', () => new Map<string, RedisConnection>())

/**
 * Makes instances of an app act as one. It connects on first use, and the same options give the same connection.
 *
 * @example
 * const redis = redisConnection({ url: process.env.REDIS_URL })
 * configure({ sharedCache: redis.cache, keyStore: redis.keyStore })
 */
export function redisConnection(options: RedisOptions): RedisConnection {
  const { url, prefix = 'cellway', timeoutMs = 500, ttl = 3600, buildId, client } = options
  const id = JSON.stringify([url, prefix, timeoutMs, ttl, buildId, client], (_, value) =>
    typeof value === 'function' ? String(value) : value,
  )
  const known = connections.get(id)
  if (known) return known

  checkUrl(url)
  checkPositive({ timeoutMs, ttl })
  const link = openLink({
    url,
    options: client,
    timeoutMs,
    makeUp: expireTags(prefix, [ALL]),
    probe: expireTags(prefix, []),
  })
  const connection: RedisConnection = {
    cache: redisCache(link, { prefix, ttl, buildId }),
    keyStore: redisKeyStore(link, prefix),
    ping: async () => (await link.query(['PING'])) === 'PONG',
    close: () => (connections.delete(id), link.close()),
  }
  connections.set(id, connection)
  return connection
}

/** The client's own error would quote the address, password and all. */
function checkUrl(url: string): void {
  if (URL.canParse(url) && /^rediss?:\/\/[^/]+(\/\d*)?$/.test(url)) return
  throw new TypeError('The url of redisConnection() is not a Redis address. Write it as redis://host:6379/0.')
}

function checkPositive(numbers: Record<string, number>): void {
  for (const [name, value] of Object.entries(numbers)) {
    if (Number.isFinite(value) && value > 0) continue
    throw new RangeError(`The ${name} of redisConnection() is ${value}. Give a number above zero.`)
  }
}
