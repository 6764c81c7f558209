import { drizzle } from 'drizzle-orm/node-postgres'
import { migrate } from 'drizzle-orm/node-postgres/migrator'
import { Pool } from 'pg'
import { migrations, type Opened } from './opened'

export async function openServer(url: string): Promise<Opened> {
  const pool = new Pool({ connectionString: url, connectionTimeoutMillis: 5000 })
  // Unheard, a dropped connection would end the process. The query that was using it fails by itself.
  pool.on('error', (error) => console.error(`Lost a connection to PostgreSQL: ${error.message}`))
  pool.on('connect', (client) => client.on('error', () => {}))
  try {
    await migrateAlone(pool)
  } catch (cause) {
    await pool.end()
    throw new Error(
      'Could not open the database at DATABASE_URL. Check the address, and that it is running.',
      { cause },
    )
  }
  return { connection: drizzle(pool), close: () => pool.end() }
}

/** Instances that start together take turns. The lock goes with the connection. */
async function migrateAlone(pool: Pool): Promise<void> {
  const client = await pool.connect()
  try {
    await client.query(`select pg_advisory_lock(hashtext('migrations'))`)
    await migrate(drizzle(client), migrations)
  } finally {
    client.release(true)
  }
}
