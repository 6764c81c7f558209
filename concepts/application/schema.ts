import { drizzleSchema } from 'cellway/drizzle'
import { relations } from 'drizzle-orm'
import { accounts, tokens } from '@/concepts/account/table'
import { albumGenres, albums, tracks } from '@/concepts/album/table'
import { artists } from '@/concepts/artist/table'
import { favourites } from '@/concepts/favourite/table'
import { reviews } from '@/concepts/review/table'
import { attempts, milestones } from './table'

// A relation is declared from both of its ends, so in the concepts' own files they would import each other.
const related = {
  ofArtists: relations(artists, ({ many }) => ({ albums: many(albums) })),
  ofAlbums: relations(albums, ({ one, many }) => ({
    artist: one(artists, { fields: [albums.artistId], references: [artists.id] }),
    tracks: many(tracks),
    albumGenres: many(albumGenres),
    reviews: many(reviews),
    favourites: many(favourites),
  })),
  ofTracks: relations(tracks, ({ one }) => ({
    album: one(albums, { fields: [tracks.albumId], references: [albums.id] }),
  })),
  ofAlbumGenres: relations(albumGenres, ({ one }) => ({
    album: one(albums, { fields: [albumGenres.albumId], references: [albums.id] }),
  })),
  ofReviews: relations(reviews, ({ one }) => ({
    album: one(albums, { fields: [reviews.albumId], references: [albums.id] }),
  })),
  ofFavourites: relations(favourites, ({ one }) => ({
    album: one(albums, { fields: [favourites.albumId], references: [albums.id] }),
  })),
}

/** Every table and relation. The repositories on the database, and those in memory, are made from it. */
export const schema = drizzleSchema(
  {
    artists,
    albums,
    tracks,
    albumGenres,
    reviews,
    favourites,
    accounts,
    tokens,
    attempts,
    milestones,
    ...related,
  },
  {
    artists: { name: 'artist' },
    albums: { name: 'album', lock: 'version', children: { tracks: { position: 'position' } } },
    albumGenres: { derivedFrom: 'tracks' },
    reviews: { name: 'review' },
    accounts: { name: 'account' },
  },
)
