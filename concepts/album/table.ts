import { foldedText } from 'cellway/drizzle'
import type { StoredImage } from 'cellway/image'
import { index, integer, jsonb, pgTable, primaryKey, text, unique } from 'drizzle-orm/pg-core'
import { accounts } from '@/concepts/account/table'
import { moment } from '@/concepts/application/database/columns'
import { artists } from '@/concepts/artist/table'

export const albums = pgTable(
  'albums',
  {
    id: integer('id').primaryKey().generatedAlwaysAsIdentity(),
    title: text('title').notNull(),
    year: integer('year'),
    artistId: integer('artist_id')
      .notNull()
      .references(() => artists.id),
    cover: jsonb('cover').$type<CoverImage>(),
    creatorId: integer('creator_id').references(() => accounts.id, { onDelete: 'set null' }),
    version: integer('version').notNull().default(1),
    createdAt: moment('created_at').notNull().defaultNow(),
    updatedAt: moment('updated_at')
      .notNull()
      .defaultNow()
      .$onUpdate(() => new Date()),
  },
  (table) => [
    unique().on(table.title, table.artistId),
    index().on(table.artistId),
    index().on(table.createdAt, table.id),
    index().on(table.year, table.id),
    // A missing year comes last in both directions, so reading the index above backwards would not do.
    index('albums_by_latest_year').on(table.year.desc().nullsLast(), table.id.desc().nullsFirst()),
    index('albums_by_title').on(foldedText(table.title), table.id),
  ],
)

export const tracks = pgTable(
  'tracks',
  {
    id: integer('id').primaryKey().generatedAlwaysAsIdentity(),
    albumId: integer('album_id')
      .notNull()
      .references(() => albums.id, { onDelete: 'cascade' }),
    position: integer('position').notNull(),
    name: text('name').notNull(),
    composer: text('composer'),
    genre: text('genre'),
    seconds: integer('seconds').notNull(),
  },
  (table) => [index().on(table.albumId)],
)

/** Each album's genres, so that a filter need not read every track. A trigger on `tracks` writes it: see the migrations. */
export const albumGenres = pgTable(
  'album_genres',
  {
    albumId: integer('album_id')
      .notNull()
      .references(() => albums.id, { onDelete: 'cascade' }),
    genre: text('genre').notNull(),
  },
  (table) => [
    primaryKey({ columns: [table.albumId, table.genre] }),
    index().on(table.genre),
    index('album_genres_by_genre').on(foldedText(table.genre), table.albumId),
  ],
)

export type CoverImage = StoredImage<'thumb' | 'large'>
export type Track = typeof tracks.$inferSelect
export type Album = typeof albums.$inferSelect & { tracks: Track[] }
