import { resolve } from 'node:path'
import { drizzle } from 'drizzle-orm/node-postgres'
import { migrate } from 'drizzle-orm/node-postgres/migrator'
import { databaseOn } from '../drizzle/database.ts'
import { type DrizzleOptions, migrator, type OwnedDatabase, refuseBuild } from '../drizzle/migrations.ts'
import { shared } from '../support/shared.ts'
import { checkedUrl, connectAlone, type PoolOptions, postgresPool } from './pool.ts'

interface Options {
  /** Such as `postgres://user:password@host/name`. */
  url: string
  /** The folder that `drizzle-kit generate` writes to. Leave it out if you migrate in another way. */
  migrations?: string
  /** For `pg`'s pool, such as `max` and `ssl`. */
  pool?: PoolOptions
  drizzle?: DrizzleOptions
}

const databases = shared('postgres', () => new Map<string, OwnedDatabase>())

/**
 * The database on a PostgreSQL server, with one pool for the whole process. The first query connects and migrates,
 * and if that fails the next one tries again.
 *
 * @example
 * const database = postgresDatabase({ url, migrations: 'concepts/application/migrations' })
 */
export function postgresDatabase(options: Options): OwnedDatabase {
  const migrations = options.migrations && resolve(/* turbopackIgnore: true */ options.migrations)
  const key = `${checkedUrl(options.url)} ${migrations}`
  const database = databases.get(key) ?? create({ ...options, migrations })
  databases.set(key, database)
  return database
}

function create(options: Options): OwnedDatabase {
  const open = () => drizzle({ ...options.drizzle, client: postgresPool(options.url, options.pool) })
  const folder = options.migrations
  const migrations = folder ? migrator(folder, () => migrateAlone(options, folder)) : undefined
  let connection: ReturnType<typeof open> | undefined

  const database = databaseOn(async () => {
    refuseBuild()
    await migrations?.catchUp()
    return (connection ??= open())
  })

  async function close(): Promise<void> {
    const closing = connection
    connection = undefined
    migrations?.forget()
    await closing?.$client.end()
  }

  // Repositories find their transaction by this very object, so it is extended and not copied.
  return Object.assign(database, { close })
}

/** Instances that start together take turns. */
async function migrateAlone({ url, pool }: Options, migrationsFolder: string): Promise<void> {
  const client = await connectAlone(url, pool).catch((cause: unknown) => {
    throw new Error('Could not reach PostgreSQL. Check its address, and that it is running.', { cause })
  })
  try {
    // Drizzle's own `begin` joins this transaction, and its `commit` frees the lock. A lock that lasts for
    // a session would be left behind on a connection of a pooler such as PgBouncer.
    await client.query('begin isolation level read committed')
    await client.query(`select pg_advisory_xact_lock(hashtext('migrations'))`)
    await migrate(drizzle({ client }), { migrationsFolder })
  } finally {
    await client.end()
  }
}
