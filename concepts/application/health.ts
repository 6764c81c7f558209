import { setTimeout as sleep } from 'node:timers/promises'
import { sql } from 'drizzle-orm'
import { database } from './database'
import { redis } from './redis'

const TIMEOUT_MS = 2000

type State = 'up' | 'down'

interface Health {
  /** `degraded` still serves correct pages, and `down` does not. */
  status: 'ok' | 'degraded' | 'down'
  database: State
  redis?: State
}

/** Asks each service, and takes silence for down. */
export async function checkHealth(): Promise<Health> {
  const [stored, shared] = await Promise.all([stateOf(pingDatabase()), redis && stateOf(redis.ping())])
  const status = stored === 'down' ? 'down' : shared === 'down' ? 'degraded' : 'ok'
  return { status, database: stored, redis: shared }
}

async function pingDatabase(): Promise<boolean> {
  await (await database.connection()).execute(sql`select 1`)
  return true
}

async function stateOf(ping: Promise<boolean>): Promise<State> {
  const answered = await Promise.race([ping.catch(() => false), sleep(TIMEOUT_MS, false, { ref: false })])
  return answered ? 'up' : 'down'
}
