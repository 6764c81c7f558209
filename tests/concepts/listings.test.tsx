import { renderToHtml } from 'cellway'
import { testDatabase } from 'cellway/pglite/testing'
import { afterAll, afterEach, describe, expect, test } from 'vitest'
import { AlbumRating } from '@/concepts/album/cells/rating'
import { ListAlbums } from '@/concepts/album/operations/list'
import { memoryServices } from '@/concepts/application/memory'
import { LoadSample } from '@/concepts/application/seed/sample'
import { createServices } from '@/concepts/application/services'
import { ArtistCard } from '@/concepts/artist/cells/card'
import { ListArtists } from '@/concepts/artist/operations/list'
import { SetFavourite } from '@/concepts/favourite/operations/set'
import { ListAlbumReviews, ListReviews } from '@/concepts/review/operations/list'

const [nell, tom] = [{ id: 1 }, { id: 2 }]

async function seed(services) {
  await LoadSample(services)
  for (const email of ['nell@example.com', 'tom@example.com']) await services.accounts.insert({ email })
  for (const albumId of [2, 5, 9]) await services.favourites.insert({ accountId: nell.id, albumId })
  return services
}

const database = await testDatabase({
  migrations: 'concepts/application/migrations',
  seed: (empty) => seed(createServices(empty)),
})
const stored = createServices(database)
const inMemory = await seed(memoryServices())
afterEach(database.reset)
afterAll(database.close)

async function list(operation, services, query, viewer = nell) {
  const { context } = await operation({ ...services, viewer, id: 1, params: new URLSearchParams(query) })
  return context.model.items.map(({ createdAt, updatedAt, ...row }) => row)
}

test.each([
  ['albums', 'perPage=100&sort=-artist,year', ListAlbums],
  ['albums', 'title=ESTACAO', ListAlbums],
  ['albums', 'artist=joao', ListAlbums],
  ['albums', 'artistId=1,99999999999&genre=indie+rock&decade=2010', ListAlbums],
  ['albums', 'sort=artist&perPage=3&page=2', ListAlbums],
  ['albums', 'favourite=true&sort=-year', ListAlbums],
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
  expect(await stored.albumGenres.distinct('genre')).toEqual(await inMemory.albumGenres.distinct('genre'))
  expect(await stored.albumGenres.distinct('genre')).toContain('Metal')
})

test.each([
  ['ratings', (id) => <AlbumRating key={id} albumId={id} />, /from \d+ review/],
  ['counts of albums', (id) => <ArtistCard key={id} model={{ id, name: 'A' }} />, /\d albums/],
])('so are the %s', async (_, draw, shown) => {
  const html = (services) => renderToHtml([3, 999, 1, 2].map(draw), { services })
  expect(await html(stored)).toMatch(shown)
  expect(await html(stored)).toBe(await html(inMemory))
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
  expect(await stored.albumGenres.distinct('genre')).toEqual(await inMemory.albumGenres.distinct('genre'))
})

describe.each([
  ['on the database', async () => stored],
  ['in memory', () => seed(memoryServices())],
])('favourites %s', (_, open) => {
  const set = (services, viewer, id, favourite) =>
    SetFavourite({ ...services, viewer, id, params: { favourite } })
  const ids = async (services, viewer) =>
    (await list(ListAlbums, services, 'favourite=true&sort=id', viewer)).map(({ id }) => id)

  test("are each member's own, and a press that is repeated changes nothing", async () => {
    const services = await open()
    const presses = await Promise.all([1, 1, 1, 2].map((id) => set(services, tom, id, true)))
    for (let round = 0; round < 2; round++) presses.push(await set(services, nell, 2, false))
    expect(presses.map(({ end }) => end)).toEqual(Array(6).fill('success'))
    expect([await ids(services, tom), await ids(services, nell)]).toEqual([
      [1, 2],
      [5, 9],
    ])
  })

  test('need a member, an album and a yes or no', async () => {
    const services = await open()
    const results = [
      await set(services, undefined, 1, true),
      await ListAlbums({ ...services, params: new URLSearchParams('favourite=true') }),
      await set(services, nell, 999, true),
      await set(services, nell, 2, 'perhaps'),
      await set(services, nell, 2, undefined),
    ]
    expect(results.map(({ end }) => end)).toEqual([
      'unauthenticated',
      'unauthenticated',
      'notFound',
      'failure',
      'failure',
    ])
    expect(await services.favourites.count()).toBe(3)
  })

  test('go with their album', async () => {
    const services = await open()
    await services.albums.delete(await services.albums.find(5))
    expect(await services.favourites.distinct('albumId')).toEqual([2, 9])
  })
})
