import type { Account } from '@/concepts/account/table'
import type { Album } from '@/concepts/album/table'
import { memoryServices } from '@/concepts/application/memory'
import type { Artist } from '@/concepts/artist/table'
import type { Review } from '@/concepts/review/table'

export const member = { id: 1, username: 'nell' }

export const artist: Artist = { id: 1, name: 'The Paper Lanterns' }
export const variousArtists: Artist = { id: 2, name: 'Various Artists' }
export const newcomer: Artist = { id: 3, name: 'Odile Marsh' }

const day = (number: number) => new Date(Date.UTC(2025, 2, number))

function makeAlbum(id: number, title: string, by: Artist, year: number | null, names: string[]): Album {
  const tracks = names.map((name, position) => ({
    id: id * 100 + position,
    albumId: id,
    position,
    name,
    composer: position === 1 ? null : 'Nell Harrow, Tom Quill',
    genre: 'Indie Rock',
    seconds: 185 + position * 37,
  }))
  const stored = { cover: null, creatorId: member.id, version: 1, createdAt: day(1), updatedAt: day(1) }
  return { id, title, year, artistId: by.id, tracks, ...stored }
}

export const album = makeAlbum(1, 'Harbour Lights Out', artist, 2014, [
  'Last Ferry Home',
  'Salt on the Windows',
  'A Map of Your Street',
  'Breakwater',
])
export const unreviewedAlbum = makeAlbum(2, 'Winter Timetable', artist, null, [
  'First Frost',
  'Platform Nine',
])
export const compilation = makeAlbum(3, 'Songs for the Night Bus', variousArtists, 2019, ['Request Stop'])
export const albums = [album, unreviewedAlbum, compilation]

export const review: Review = {
  id: 1,
  albumId: album.id,
  author: 'Imogen',
  rating: 5,
  body: 'Four songs, and not a wasted bar.\nPlay it on a ferry.',
  createdAt: day(4),
}
const reviews = [
  review,
  { ...review, id: 2, author: 'Kwame', rating: 4, body: 'It grew on me.', createdAt: day(9) },
]

const account: Account = {
  ...member,
  email: 'nell@example.com',
  handle: member.username,
  passwordHash: null,
  confirmedAt: day(1),
  createdAt: day(1),
}
const favourites = [{ accountId: member.id, albumId: compilation.id }]

/** The app's services, in memory, holding the rows above. */
export const sampleServices = () =>
  memoryServices({
    artists: [artist, variousArtists, newcomer],
    albums,
    reviews,
    accounts: [account],
    favourites,
  })
