import type { Services } from 'cellway'
import { genresOf } from '@/concepts/album/finder'
import { ratingOf } from '@/concepts/review/rating'
import type { Listings } from './listings'

/** The same listings as arrays, from repositories that are small enough to read whole. */
export function memoryListings({
  albums,
  artists,
  reviews,
}: Pick<Services, 'albums' | 'artists' | 'reviews'>): Listings {
  return {
    async albums() {
      const names = new Map((await artists.where()).map(({ id, name }) => [id, name]))
      return (await albums.where()).map(({ tracks, ...album }) => ({
        ...album,
        artist: names.get(album.artistId) ?? '',
        genres: genresOf(tracks),
      }))
    },
    artists: () => artists.where(),
    async reviews() {
      const titles = new Map((await albums.where()).map(({ id, title }) => [id, title]))
      return (await reviews.where()).map((review) => ({
        ...review,
        albumTitle: titles.get(review.albumId) ?? '',
      }))
    },
    genres: async () => genresOf((await albums.where()).flatMap(({ tracks }) => tracks)),
    ratings: (ids) => Promise.all(ids.map(async (albumId) => ratingOf(await reviews.where({ albumId })))),
    albumCounts: (ids) => Promise.all(ids.map((artistId) => albums.count({ artistId }))),
  }
}
