import type { FinderSource } from 'cellway'
import { type DrizzleDatabase, drizzleSource } from 'cellway/drizzle'
import { avg, count, inArray, sql } from 'drizzle-orm'
import type { ListedAlbum } from '@/concepts/album/finder'
import { albumGenres, albums } from '@/concepts/album/table'
import { type Artist, artists } from '@/concepts/artist/table'
import type { ListedReview } from '@/concepts/review/finder'
import type { Average } from '@/concepts/review/rating'
import { reviews } from '@/concepts/review/table'

/** The reads that span many rows: SQL in the app, arrays in stories. */
export interface Listings {
  albums(): Promise<FinderSource<ListedAlbum> | ListedAlbum[]>
  artists(): Promise<FinderSource<Artist> | Artist[]>
  reviews(): Promise<FinderSource<ListedReview> | ListedReview[]>
  genres(): Promise<string[]>
  /** One for each id, in order. */
  ratings(albumIds: number[]): Promise<Average[]>
  /** One for each id, in order. */
  albumCounts(artistIds: number[]): Promise<number[]>
}

const artist = { column: artists.name, by: albums.artistId }
const genres = { column: albumGenres.genre, by: albumGenres.albumId }
const albumTitle = { column: albums.title, by: reviews.albumId }

export function createListings(database: DrizzleDatabase): Listings {
  return {
    albums: async () => drizzleSource(await database.connection(), albums, { related: { artist, genres } }),
    artists: async () => drizzleSource(await database.connection(), artists),
    reviews: async () => drizzleSource(await database.connection(), reviews, { related: { albumTitle } }),

    async genres() {
      const db = await database.connection()
      const rows = await db.select({ genre: sql<string>`genre` }).from(distinctGenres)
      return rows.map(({ genre }) => genre)
    },

    async ratings(ids) {
      const db = await database.connection()
      const rows = await db
        .select({ id: reviews.albumId, stars: avg(reviews.rating).mapWith(Number), count: count() })
        .from(reviews)
        .where(inArray(reviews.albumId, ids))
        .groupBy(reviews.albumId)
      const found = new Map(rows.map(({ id, ...rating }) => [id, rating]))
      return ids.map((id) => found.get(id) ?? { stars: 0, count: 0 })
    },

    async albumCounts(ids) {
      const db = await database.connection()
      const rows = await db
        .select({ id: albums.artistId, count: count() })
        .from(albums)
        .where(inArray(albums.artistId, ids))
        .groupBy(albums.artistId)
      const found = new Map(rows.map(({ id, count }) => [id, count]))
      return ids.map((id) => found.get(id) ?? 0)
    },
  }
}

// Hops through the index from one genre to the next, where `select distinct` would read every row.
const distinctGenres = sql`(
  with recursive found as (
    select min(${albumGenres.genre}) as genre from ${albumGenres}
    union all
    select (select min(${albumGenres.genre}) from ${albumGenres} where ${albumGenres.genre} > found.genre)
    from found where found.genre is not null
  ) select genre from found where genre is not null) as genres`
