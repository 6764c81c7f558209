import { drizzleDatabase } from 'cellway/drizzle'
import { drizzle } from 'drizzle-orm/node-postgres'
import { migrate } from 'drizzle-orm/node-postgres/migrator'
import { migrationsFolder } from './migrations'
import { connectAlone, createPool } from './pool'

/** The database on a PostgreSQL server. When it cannot be opened, the next query tries again. */
export function serverDatabase(url: string) {
  const pool = createPool(url)
  const database = drizzleDatabase(async () => {
    if (process.env.NEXT_PHASE === 'phase-production-build') {
      throw new Error(
        'A page read the database during `next build`. Make it with page(), or await connection() first.',
      )
    }
    await migrateAlone(url)
    return drizzle(pool)
  })
  // Repositories find their transaction by this very object, so it is extended and not copied.
  return Object.assign(database, { close: () => pool.end() })
}

/** Instances that start together take turns. The lock goes with the connection. */
async function migrateAlone(url: string): Promise<void> {
  const client = await connectAlone(url).catch((cause: unknown) => {
    throw new Error(
      'Could not reach the database at DATABASE_URL. Check the address, and that it is running.',
      {
        cause,
      },
    )
  })
  try {
    await client.query(`select pg_advisory_lock(hashtext('migrations'))`)
    await migrate(drizzle(client), { migrationsFolder })
  } finally {
    await client.end()
  }
}
