import { index, integer, pgTable, text } from 'drizzle-orm/pg-core'
import { moment } from '@/concepts/application/database/columns'

/** An invited account has no username or password until its owner accepts. */
export const accounts = pgTable('accounts', {
  id: integer('id').primaryKey().generatedAlwaysAsIdentity(),
  email: text('email').notNull().unique(),
  username: text('username'),
  /** The username in lower case: "Ada" and "ada" are one person. */
  handle: text('handle').unique(),
  passwordHash: text('password_hash'),
  confirmedAt: moment('confirmed_at'),
  createdAt: moment('created_at').notNull().defaultNow(),
})

/** Secrets that stand for an account: the session cookie, and the links sent by mail. */
export const tokens = pgTable(
  'tokens',
  {
    id: integer('id').primaryKey().generatedAlwaysAsIdentity(),
    accountId: integer('account_id')
      .notNull()
      .references(() => accounts.id, { onDelete: 'cascade' }),
    purpose: text('purpose', { enum: ['session', 'confirm', 'reset'] }).notNull(),
    digest: text('digest').notNull().unique(),
    /** Of the password hash that the token was issued under. */
    passwordDigest: text('password_digest').notNull(),
    expiresAt: moment('expires_at').notNull(),
  },
  (table) => [index().on(table.accountId), index().on(table.expiresAt)],
)

export type Account = typeof accounts.$inferSelect
export type Token = typeof tokens.$inferSelect
