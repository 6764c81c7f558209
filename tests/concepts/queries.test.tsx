import { configure, renderToHtml } from 'cellway'
import { testDatabase } from 'cellway/pglite/testing'
import { clearCache } from 'cellway/testing'
import { afterAll, beforeAll, expect, test, vi } from 'vitest'
import { AlbumList } from '@/concepts/album/cells/list'
import { AlbumPage } from '@/concepts/album/cells/page'
import { ListAlbums } from '@/concepts/album/operations/list'
import { ShowAlbum } from '@/concepts/album/operations/show'
import { createServices } from '@/concepts/application/services'
import { ArtistCard } from '@/concepts/artist/cells/card'
import { ArtistPage } from '@/concepts/artist/cells/page'
import { ListArtists } from '@/concepts/artist/operations/list'
import { ShowArtist } from '@/concepts/artist/operations/show'
import { ReviewList } from '@/concepts/review/cells/list'
import { ListReviews } from '@/concepts/review/operations/list'
import { generateCatalogue, storeCatalogue } from '../support/catalogue'

// The search box needs Next's router, and reads nothing.
vi.mock('cellway/ui', async (original) => ({ ...(await original()), SearchForm: () => null }))

const albumList = (model) => <AlbumList model={model} />
const artistCards = ({ items }) => <ArtistCard.Collection of={items} />
const albumPage = (model) => <AlbumPage model={model} reviews={<ReviewList albumId={model.id} />} />

// The queries with an empty cache, and with a full one.
const PAGES = [
  ...['', 'sort=artist', 'sort=-year', 'sort=-createdAt', 'title=live', 'genre=rock', 'page=2'].map(
    (query) => [`/albums?${query}`, 5, 4, ListAlbums, albumList],
  ),
  ['/albums?perPage=100', 5, 4, ListAlbums, albumList],
  ['/artists', 3, 2, ListArtists, artistCards],
  ['/reviews', 2, 2, ListReviews, () => null],
  ['/albums/1', 6, 2, ShowAlbum, albumPage],
  ['/artists/1', 5, 1, ShowArtist, (model) => <ArtistPage model={model} />],
]

const database = await testDatabase({ migrations: 'concepts/application/migrations' })
const db = await database.connection()
const query = vi.spyOn(db.$client, 'query')
const costs = { 1: {}, 10: {} }

async function draw(path, operation, view, viewer) {
  query.mockClear()
  const { context } = await operation({ id: 1, viewer, params: new URLSearchParams(path.split('?')[1]) })
  const html = await renderToHtml(view(context.model), { context: { viewer } })
  const rows = query.mock.settledResults.reduce((sum, { value }) => sum + value.rows.length, 0)
  return { html, rows, queries: query.mock.calls.length }
}

beforeAll(async () => {
  configure({ services: createServices(database) })
  const catalogue = generateCatalogue({ artistCount: 30, albumCount: 35 })
  // Only some pages then hold a second kind of card.
  catalogue.artists[3].name = 'Various Artists'

  for (const times of [1, 10]) {
    await db.execute('truncate artists, milestones restart identity cascade')
    await storeCatalogue(db, catalogue, times)
    for (const [path, , , ...page] of PAGES) {
      clearCache()
      costs[times][path] = [(await draw(path, ...page)).queries, (await draw(path, ...page)).queries]
    }
  }
})
afterAll(database.close)

test.each(PAGES)('%s makes %i queries cold and %i warm, also at ten times the size', (path, cold, warm) => {
  expect(costs[1][path]).toEqual([cold, warm])
  expect(costs[10][path]).toEqual([cold, warm])
})

test.each([
  ['/albums?perPage=100', 6, 5, ListAlbums, (model) => <AlbumList model={model} setFavourite={() => {}} />],
  ['/artists/1', 6, 2, ShowArtist, (model) => <ArtistPage model={model} setFavourite={() => {}} />],
])(
  '%s costs a member one query more, on cards that another has cached',
  async (path, cold, warm, ...page) => {
    await db.execute(`insert into accounts (email) values ('a'), ('b') on conflict do nothing`)
    await db.execute('insert into favourites select 1, id from albums on conflict do nothing')
    clearCache()
    const [first, second] = [await draw(path, ...page, { id: 1 }), await draw(path, ...page, { id: 2 })]
    expect([first.queries, second.queries]).toEqual([cold, warm])
    const pressed = ({ html }) => [...new Set(html.match(/(?<=aria-pressed=")\w+/g))]
    expect([first, second].map(pressed)).toEqual([['true'], ['false']])
  },
)

test('an album page reads and shows the newest 50 reviews, and rates by all', async () => {
  await db.execute(`insert into reviews (album_id, author, rating, body)
    select 1, 'Fan', 4, 'Number ' || n || '.' from generate_series(1, 997) as n`)
  clearCache()
  const { html, rows } = await draw('/albums/1', ShowAlbum, albumPage)
  expect(html.match(/Number \d+/g)).toEqual(Array.from({ length: 50 }, (_, back) => `Number ${997 - back}`))
  expect(html).toContain('4.0 from 1,000 reviews')
  expect(html).toContain('href="/reviews?albumId=1">All 1,000 reviews')
  expect(rows).toBeLessThan(70)
})

test("an artist's page shows 100 albums, and links to the rest", async () => {
  await db.execute('update albums set artist_id = 1')
  clearCache()
  const { html } = await draw('/artists/1', ShowArtist, (model) => <ArtistPage model={model} />)
  expect(html.match(/href="\/albums\/\d+"/g)).toHaveLength(100)
  expect(html).toContain('href="/albums?artistId=1">All 350 albums')
})
