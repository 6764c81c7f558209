import { foldedText } from 'cellway/drizzle'
import { index, integer, pgTable, text } from 'drizzle-orm/pg-core'

export const artists = pgTable(
  'artists',
  {
    id: integer('id').primaryKey().generatedAlwaysAsIdentity(),
    name: text('name').notNull().unique(),
  },
  (table) => [index('artists_by_name').on(foldedText(table.name), table.id)],
)

export type Artist = typeof artists.$inferSelect
