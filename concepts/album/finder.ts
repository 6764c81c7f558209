import { finder } from 'cellway'
import type { Album, Track } from './table'

/** An album as lists show it: without its tracks, but with its artist's name and their genres. */
export type ListedAlbum = Omit<Album, 'tracks'> & { artist: string; genres: string[] }

export const AlbumFinder = finder({
  fields: {
    id: 'number',
    title: 'string',
    year: 'number',
    artist: 'string',
    artistId: 'number',
    genres: 'string[]',
    createdAt: 'date',
  },
  filters: {
    title: { contains: 'title' },
    artist: { contains: 'artist' },
    artistId: { oneOf: 'artistId' },
    genre: { matches: 'genres' },
    year: { equals: 'year' },
    decade: (text) =>
      /^\d{3}0$/.test(text) && { year: { atLeast: Number(text), lessThan: Number(text) + 10 } },
  },
  sorts: ['title', 'artist', 'year', 'createdAt', 'id'],
  defaultSort: ['title'],
  perPage: { default: 24, max: 100 },
})

export const genresOf = (tracks: Track[]) => [...new Set(tracks.flatMap(({ genre }) => genre ?? []))].sort()
