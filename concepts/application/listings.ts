import type { Source } from 'cellway'
import { type DrizzleDatabase, drizzleSource } from 'cellway/drizzle'
import { sql } from 'drizzle-orm'
import type { ListedAlbum } from '@/concepts/album/finder'
import { albums, tracks } from '@/concepts/album/table'
import { type Artist, artists } from '@/concepts/artist/table'
import type { ListedReview } from '@/concepts/review/finder'
import { reviews } from '@/concepts/review/table'

/** What the finders read: tables in the app, arrays in stories. */
export interface Listings {
  albums(): Promise<Source<ListedAlbum> | ListedAlbum[]>
  artists(): Promise<Source<Artist> | Artist[]>
  reviews(): Promise<Source<ListedReview> | ListedReview[]>
  genres(): Promise<string[]>
}

export function createListings(database: DrizzleDatabase): Listings {
  return {
    albums: async () => drizzleSource(await database.connection(), albums, { computed: { artist, genres } }),
    artists: async () => drizzleSource(await database.connection(), artists),
    reviews: async () => drizzleSource(await database.connection(), reviews, { computed: { albumTitle } }),
    async genres() {
      const db = await database.connection()
      const rows = await db.select({ genre: sql<string>`genre` }).from(distinctGenres)
      return rows.map(({ genre }) => genre)
    },
  }
}

const artist = sql<string>`select ${artists.name} from ${artists} where ${artists.id} = ${albums.artistId}`

const albumTitle = sql<string>`select ${albums.title} from ${albums} where ${albums.id} = ${reviews.albumId}`

const genres = sql<string[]>`array(
  select distinct ${tracks.genre} from ${tracks}
  where ${tracks.albumId} = ${albums.id} and ${tracks.genre} is not null order by 1)`

// Hops through the index from one genre to the next, where `select distinct` would read every track.
const distinctGenres = sql`(
  with recursive found as (
    select min(${tracks.genre}) as genre from ${tracks}
    union all
    select (select min(${tracks.genre}) from ${tracks} where ${tracks.genre} > found.genre)
    from found where found.genre is not null
  ) select genre from found where genre is not null) as genres`
