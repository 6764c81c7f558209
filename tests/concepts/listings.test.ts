import { PGlite } from '@electric-sql/pglite'
import { drizzleDatabase } from 'cellway/drizzle'
import { drizzle } from 'drizzle-orm/pglite'
import { migrate } from 'drizzle-orm/pglite/migrator'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { ListAlbums } from '@/concepts/album/operations/list'
import { memoryServices } from '@/concepts/application/memory'
import { LoadSample } from '@/concepts/application/seed/sample'
import { createServices } from '@/concepts/application/services'
import { ListArtists } from '@/concepts/artist/operations/list'
import { ListAlbumReviews, ListReviews } from '@/concepts/review/operations/list'

const db = drizzle(new PGlite())
const stored = createServices(drizzleDatabase(db))
const inMemory = memoryServices()

beforeAll(async () => {
  await migrate(db, { migrationsFolder: 'concepts/application/migrations' })
  await LoadSample(stored)
  await LoadSample(inMemory)
})
afterAll(() => db.$client.close())

async function list(operation, services, query) {
  const { context } = await operation({ ...services, id: 1, params: new URLSearchParams(query) })
  return context.model.items.map(({ createdAt, updatedAt, ...row }) => row)
}

test.each([
  ['albums', 'perPage=100&sort=-artist,year', ListAlbums],
  ['albums', 'title=ESTACAO', ListAlbums],
  ['albums', 'artist=joao', ListAlbums],
  ['albums', 'artistId=1,99999999999&genre=indie+rock&decade=2010', ListAlbums],
  ['albums', 'sort=artist&perPage=3&page=2', ListAlbums],
  ['artists', 'name=%26', ListArtists],
  ['reviews', 'minRating=4&sort=rating', ListReviews],
  ['reviews', 'albumId=1', ListReviews],
  ["an album's reviews", '', ListAlbumReviews],
])('%s with "%s" are the same from the database as in stories', async (_, query, operation) => {
  const rows = await list(operation, stored, query)
  expect(rows).toEqual(await list(operation, inMemory, query))
  expect(rows.length).toBeGreaterThan(0)
})

test('so are the genres', async () => {
  expect(await stored.listings.genres()).toEqual(await inMemory.listings.genres())
  expect(await stored.listings.genres()).toContain('Metal')
})

test.each(['ratings', 'albumCounts'])('so are the %s, in the order of the ids', async (name) => {
  const found = await stored.listings[name]([3, 999, 1, 2])
  const near = ({ stars, count }) => ({ stars: expect.closeTo(stars), count })
  const wanted = await inMemory.listings[name]([3, 999, 1, 2])
  expect(found).toEqual(name === 'ratings' ? wanted.map(near) : wanted)
  expect(found[2]).not.toEqual(found[1])
})

test("an album's genres follow its tracks", async () => {
  const track = (genre) => ({ name: 'Ebb', seconds: 200, genre })
  const listed = async () => (await list(ListAlbums, stored, 'title=shifting'))[0].genres
  let album = await stored.albums.insert({
    title: 'Shifting',
    artistId: 1,
    tracks: ['Zouk', 'Zouk', 'Fado', null].map(track),
  })
  expect(await listed()).toEqual(['Fado', 'Zouk'])

  const [, second, third] = album.tracks
  album = await stored.albums.update(album, { tracks: [second, { ...third, genre: 'Ska' }] })
  expect(await listed()).toEqual(['Ska', 'Zouk'])

  album = await stored.albums.update(album, {
    tracks: [
      { ...second, genre: 'Ska' },
      { ...third, genre: 'Zouk' },
    ],
  })
  expect(await listed()).toEqual(['Ska', 'Zouk'])

  await stored.albums.delete(album)
  expect(await stored.listings.genres()).toEqual(await inMemory.listings.genres())
})
