import { index, integer, pgTable, text } from 'drizzle-orm/pg-core'
import { albums } from '@/concepts/album/table'
import { moment } from '@/concepts/application/database/columns'

export const reviews = pgTable(
  'reviews',
  {
    id: integer('id').primaryKey().generatedAlwaysAsIdentity(),
    albumId: integer('album_id')
      .notNull()
      .references(() => albums.id, { onDelete: 'cascade' }),
    author: text('author').notNull(),
    rating: integer('rating').notNull(),
    body: text('body').notNull(),
    createdAt: moment('created_at').notNull().defaultNow(),
  },
  (table) => [
    index().on(table.albumId, table.createdAt, table.id),
    index().on(table.createdAt, table.id),
    index().on(table.rating, table.id),
  ],
)

export type Review = typeof reviews.$inferSelect
