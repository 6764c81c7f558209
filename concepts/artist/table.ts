import { integer, pgTable, text } from 'drizzle-orm/pg-core'

export const artists = pgTable('artists', {
  id: integer('id').primaryKey().generatedAlwaysAsIdentity(),
  name: text('name').notNull().unique(),
})

export type Artist = typeof artists.$inferSelect
