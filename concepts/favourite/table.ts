import { index, integer, pgTable, primaryKey } from 'drizzle-orm/pg-core'
import { accounts } from '@/concepts/account/table'
import { albums } from '@/concepts/album/table'

/** Joins members and the albums that they like best. */
export const favourites = pgTable(
  'favourites',
  {
    accountId: integer('account_id')
      .notNull()
      .references(() => accounts.id, { onDelete: 'cascade' }),
    albumId: integer('album_id')
      .notNull()
      .references(() => albums.id, { onDelete: 'cascade' }),
  },
  (table) => [primaryKey({ columns: [table.accountId, table.albumId] }), index().on(table.albumId)],
)

export type Favourite = typeof favourites.$inferSelect
