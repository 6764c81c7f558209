import { bigint, index, integer, pgTable, text, unique } from 'drizzle-orm/pg-core'
import { moment } from './database/columns'

/** One row for each try that counts against a rate limit. */
export const attempts = pgTable(
  'attempts',
  {
    id: bigint('id', { mode: 'number' }).primaryKey().generatedAlwaysAsIdentity(),
    key: text('key').notNull(),
    /** Which of the limit's places it holds. */
    slot: integer('slot').notNull(),
    expiresAt: moment('expires_at').notNull(),
  },
  (table) => [unique().on(table.key, table.slot), index().on(table.expiresAt)],
)

/** Things that happen once in a database's life. */
export const milestones = pgTable('milestones', {
  id: text('id', { enum: ['seeded'] }).primaryKey(),
})

export type Attempt = typeof attempts.$inferSelect
export type Milestone = typeof milestones.$inferSelect
