import { finder, type RowOf, type Services } from 'cellway'
import type { Viewer } from '@/concepts/account/policy'
import type { schema } from '@/concepts/application/schema'
import { favouredBy } from '@/concepts/favourite/favoured'

export const LISTED = { artist: 'artist.name', genres: 'albumGenres.genre' } as const

/** An album as lists show it: without its tracks, but with its artist's name and their genres. */
export type ListedAlbum = RowOf<typeof schema, 'albums', typeof LISTED>

/** What the finder reads. */
export const listedAlbums = (albums: Services['albums'], viewer?: Viewer) =>
  albums.with({ ...LISTED, ...favouredBy(viewer) })

export const AlbumFinder = finder({
  fields: {
    id: 'number',
    title: 'string',
    year: 'number',
    artist: 'string',
    artistId: 'number',
    genres: 'string[]',
    createdAt: 'date',
    favourite: 'boolean',
  },
  filters: {
    title: { contains: 'title' },
    artist: { contains: 'artist' },
    artistId: { oneOf: 'artistId' },
    genre: { matches: 'genres' },
    year: { equals: 'year' },
    favourite: { equals: 'favourite' },
    decade: (text) =>
      /^\d{3}0$/.test(text) && { year: { atLeast: Number(text), lessThan: Number(text) + 10 } },
  },
  sorts: ['title', 'artist', 'year', 'createdAt', 'id'],
  defaultSort: ['title'],
  perPage: { default: 24, max: 100 },
})
