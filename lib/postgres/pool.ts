import { Socket } from 'node:net'
import pg, { type Client, type Pool, type PoolClient, type PoolConfig } from 'pg'

const CONNECT_MS = 5000
const SILENCE_MS = 10_000

export interface PoolOptions extends Omit<PoolConfig, 'connectionString' | 'stream'> {
  /** How long a server of Next waits for a word from PostgreSQL, which also bounds a query. 0 is for ever. */
  silenceMs?: number
}

/** A `pg` pool that outlives a restart of its server, and never leaves a request waiting for a frozen one. */
export function postgresPool(url: string, { silenceMs = SILENCE_MS, ...options }: PoolOptions = {}): Pool {
  // A script may wait as long as it takes, as for another instance's seed.
  const isImpatient = Boolean(process.env.NEXT_RUNTIME) && silenceMs > 0
  const pool = new pg.Pool({
    connectionTimeoutMillis: CONNECT_MS,
    // An idle connection is silent too, so it is closed first.
    idleTimeoutMillis: 0.8 * (silenceMs || SILENCE_MS),
    ...options,
    connectionString: checkedUrl(url),
    stream: isImpatient ? () => impatientSocket(silenceMs) : undefined,
  })
  // Unheard, a dropped connection would end the process.
  pool.on('error', (error) => console.warn(`Lost a connection to PostgreSQL: ${error.message}`))
  reclaimLostConnections(pool)
  return pool
}

/** A connection outside the pool, which may be silent for as long as a migration takes. */
export async function connectAlone(url: string, options: PoolOptions = {}): Promise<Client> {
  const settings = { connectionTimeoutMillis: CONNECT_MS, keepAlive: true, ...options }
  const client = new pg.Client({ ...settings, connectionString: url })
  await client.on('error', () => {}).connect()
  return client
}

/** Given no address, `pg` would try a server on this machine. The message holds no password. */
export function checkedUrl(url: string | undefined): string {
  if (url && /^(postgres(ql)?:\/\/|socket:|\/)/.test(url)) return url
  const scheme = /^[\w+-]+:(?=\/)|^file:/.exec(url ?? '')?.[0]
  const found = !url ? 'is empty' : scheme ? `starts with "${scheme}"` : 'is not a URL'
  throw new Error(
    `The database's address ${found}. Cellway needs PostgreSQL, as in postgres://user:password@host/name.`,
  )
}

/** `query_timeout` would drop the rollback too, and hand the next request a transaction that is still open. */
function impatientSocket(silenceMs: number): Socket {
  const socket = new Socket()
  return socket.setTimeout(silenceMs, () =>
    socket.destroy(new Error(`PostgreSQL was silent for ${silenceMs / 1000} seconds.`)),
  )
}

/** Drizzle never gives back a connection on which `begin` failed, so outages would use the pool up. */
function reclaimLostConnections(pool: Pool): void {
  const lent = new Set<PoolClient>()
  pool.on('acquire', (client) => lent.add(client))
  pool.on('release', (_error, client) => lent.delete(client))
  pool.on('connect', (client) => {
    // The query that was using it fails by itself.
    client.on('error', () => {})
    client.once('end', () => {
      if (!lent.has(client)) return
      client.release(true)
      client.release = () => {}
    })
  })
}
