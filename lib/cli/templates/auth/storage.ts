import type { Files } from '../../place.ts'
import { code } from '../code.ts'

export const AUTH_TABLES = ['users', 'sessions', 'accounts', 'verifications', 'attempts'].map(
  (name) => `auth_${name}`,
)

/** The tables, and the services that reach them: on the database, and in memory. */
export const storageFiles = (): Files => ({
  'concepts/auth/table.ts': TABLE,
  'concepts/auth/services.ts': SERVICES,
  'concepts/auth/memory.ts': MEMORY,
})

const TABLE = code`
import { boolean, index, integer, pgTable, text, timestamp } from 'drizzle-orm/pg-core'

const moment = (name: string) => timestamp(name, { withTimezone: true, precision: 3 })

// Better Auth decides the fields of the first four tables.
const common = {
  id: text('id').primaryKey(),
  createdAt: moment('created_at').notNull(),
  updatedAt: moment('updated_at').notNull(),
}

export const users = pgTable('auth_users', {
  ...common,
  name: text('name').notNull(),
  email: text('email').notNull().unique(),
  emailVerified: boolean('email_verified').notNull(),
  image: text('image'),
})

const userId = () =>
  text('user_id')
    .notNull()
    .references(() => users.id, { onDelete: 'cascade' })

export const sessions = pgTable(
  'auth_sessions',
  {
    ...common,
    userId: userId(),
    token: text('token').notNull().unique(),
    expiresAt: moment('expires_at').notNull(),
    ipAddress: text('ip_address'),
    userAgent: text('user_agent'),
  },
  (table) => [index().on(table.userId)],
)

/** The ways in which a user can log in. \`password\` is a hash. */
export const accounts = pgTable(
  'auth_accounts',
  {
    ...common,
    userId: userId(),
    accountId: text('account_id').notNull(),
    providerId: text('provider_id').notNull(),
    password: text('password'),
    accessToken: text('access_token'),
    refreshToken: text('refresh_token'),
    idToken: text('id_token'),
    accessTokenExpiresAt: moment('access_token_expires_at'),
    refreshTokenExpiresAt: moment('refresh_token_expires_at'),
    scope: text('scope'),
  },
  (table) => [index().on(table.userId)],
)

export const verifications = pgTable(
  'auth_verifications',
  {
    ...common,
    identifier: text('identifier').notNull(),
    value: text('value').notNull(),
    expiresAt: moment('expires_at').notNull(),
  },
  (table) => [index().on(table.identifier)],
)

/** What the limits in limits.ts count. */
export const attempts = pgTable(
  'auth_attempts',
  {
    id: integer('id').primaryKey().generatedAlwaysAsIdentity(),
    key: text('key').notNull(),
    expiresAt: moment('expires_at').notNull(),
  },
  (table) => [index().on(table.key), index().on(table.expiresAt)],
)

export type Attempt = typeof attempts.$inferSelect`

const SERVICES = code`
import { drizzleAdapter } from 'better-auth/adapters/drizzle'
import type { Repository } from 'cellway'
import { type DrizzleDatabase, drizzleRepository } from 'cellway/drizzle'
import { type Auth, createAuth } from './auth'
import { mailResetLink } from './mail'
import { accounts, type Attempt, attempts, sessions, users, verifications } from './table'

declare module 'cellway' {
  interface Services {
    auth: Auth
    authAttempts: Repository<Attempt>
    mailResetLink(email: string, token: string): Promise<void>
  }
}

const schema = { user: users, session: sessions, account: accounts, verification: verifications }

export const authServices = (database: DrizzleDatabase) => ({
  auth: createAuth(
    () => database.connection(),
    (connection) => ({ database: drizzleAdapter(connection, { provider: 'pg', schema, transaction: true }) }),
  ),
  authAttempts: drizzleRepository(database, { name: 'attempt', table: attempts }),
  mailResetLink,
})`

const MEMORY = code`
import { memoryAdapter } from 'better-auth/adapters/memory'
import { type Database, memoryRepository } from 'cellway'
import { createAuth } from './auth'
import type { Viewer } from './policy'
import { type Attempt, attempts } from './table'

export const testViewer: Viewer = { id: 'ada', name: 'Ada', email: 'ada@example.com' }

/** For stories and tests. It starts with no members, and sends no mail. */
export function memoryAuthServices(database: Database) {
  const rows = { user: [], session: [], account: [], verification: [] }
  return {
    auth: createAuth(
      async () => rows,
      () => ({ database: memoryAdapter(rows), secret: 'known to all, so only for stories and tests' }),
    ),
    authAttempts: memoryRepository<Attempt>(database, { name: 'attempt', table: attempts }),
    mailResetLink: async () => {},
  }
}`
