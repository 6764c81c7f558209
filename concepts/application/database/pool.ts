import { Socket } from 'node:net'
import { Client, Pool, type PoolClient } from 'pg'

const CONNECT_MS = 5000
const SILENCE_MS = 10_000

/** A pool that outlives a restart of its server, and never leaves a request waiting for a frozen one. */
export function createPool(connectionString: string): Pool {
  const pool = new Pool({
    connectionString,
    connectionTimeoutMillis: CONNECT_MS,
    idleTimeoutMillis: 0.8 * SILENCE_MS,
    // A script may wait as long as it takes, as for another instance's seed.
    stream: process.env.NEXT_RUNTIME ? impatientSocket : undefined,
  })
  // Unheard, a dropped connection would end the process.
  pool.on('error', (error) => console.warn(`Lost a connection to PostgreSQL: ${error.message}`))
  reclaimLostConnections(pool)
  return pool
}

/** A connection outside the pool, which may be silent for as long as a migration takes. */
export async function connectAlone(connectionString: string): Promise<Client> {
  const client = new Client({ connectionString, connectionTimeoutMillis: CONNECT_MS, keepAlive: true })
  await client.on('error', () => {}).connect()
  return client
}

/** `query_timeout` would drop the rollback too, and hand the next request a transaction that is still open. */
function impatientSocket(): Socket {
  const socket = new Socket()
  return socket.setTimeout(SILENCE_MS, () =>
    socket.destroy(new Error(`PostgreSQL was silent for ${SILENCE_MS / 1000} seconds.`)),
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
