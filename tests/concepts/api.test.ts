import { configure, pageOf } from 'cellway'
import { client } from 'cellway/client'
import { hal } from 'cellway/formats/hal'
import { json } from 'cellway/formats/json'
import { jsonApi } from 'cellway/formats/json-api'
import { msgpack } from 'cellway/formats/msgpack'
import { xml } from 'cellway/formats/xml'
import { yaml } from 'cellway/formats/yaml'
import { beforeEach, describe, expect, test, vi } from 'vitest'
import * as albumReviews from '@/app/api/albums/[id]/reviews/route'
import * as album from '@/app/api/albums/[id]/route'
import * as albums from '@/app/api/albums/route'
import * as artist from '@/app/api/artists/[id]/route'
import * as artists from '@/app/api/artists/route'
import * as review from '@/app/api/reviews/[id]/route'
import * as reviews from '@/app/api/reviews/route'
import * as entry from '@/app/api/route'
import { AlbumRepresenter, ListedAlbumRepresenter } from '@/concepts/album/representer'
import { memoryServices } from '@/concepts/application/memory'
import { LoadSample } from '@/concepts/application/seed/sample'
import { ArtistRepresenter } from '@/concepts/artist/representer'
import { ReviewPageRepresenter, ReviewRepresenter } from '@/concepts/review/representer'

vi.mock('@/concepts/application/setup', () => ({}))

const ROUTES = {
  '': entry,
  '/albums': albums,
  '/albums/:id': album,
  '/albums/:id/reviews': albumReviews,
  '/artists': artists,
  '/artists/:id': artist,
  '/reviews': reviews,
  '/reviews/:id': review,
}

function handle(request) {
  const [, , kind, id, nested] = new URL(request.url).pathname.split('/')
  const route = ROUTES[['', kind, id && ':id', nested].filter((part) => part !== undefined).join('/')]
  return route[request.method](request, { params: Promise.resolve(id ? { id } : {}) })
}

const basic = (name, password = 'secret') => `Basic ${btoa(`${name}:${password}`)}`
const get = (path, headers = {}) => handle(new Request(`http://app.test/api${path}`, { headers }))

function send(method, path, body, headers = {}) {
  const all = Object.entries({ authorization: basic('ada'), 'content-type': 'application/json', ...headers })
  const written = body?.constructor === Object ? JSON.stringify(body) : body
  const init = { method, body: written, headers: all.filter(([, value]) => value), duplex: 'half' }
  return handle(new Request(`http://app.test/api${path}`, init))
}

const draft = { title: 'Tide & <Time>', artistId: 1, year: null, tracks: [{ name: 'Ebb', seconds: 200 }] }
const snapshot = async () => [await services.albums.where(), await services.reviews.where()]
let services

beforeEach(async () => {
  services = memoryServices()
  configure({ services })
  await LoadSample()
  for (const name of ['ada', 'bob']) {
    const passwordHash = await services.passwords.hash('secret')
    const names = { email: `${name}@example.com`, username: name, handle: name }
    await services.accounts.insert({ ...names, passwordHash, confirmedAt: new Date() })
  }
})

describe.each(Object.entries({ json, hal, jsonApi, xml, yaml, msgpack }))('in %s', (_, format) => {
  const connect = (auth?) => client({ baseUrl: 'http://app.test', fetch: handle, format, auth })

  test('a member creates, lists, changes, reviews and deletes an album', async () => {
    const api = connect({ username: 'ada', password: 'secret' })
    const by = await api.post(ArtistRepresenter, '/api/artists', { name: 'Ondine' })
    const created = await api.post(AlbumRepresenter, '/api/albums', { ...draft, artistId: by.id })
    expect(created).toMatchObject({ ...draft, artistId: by.id, artist: { name: 'Ondine' } })
    expect(await api.follow(ArtistRepresenter, created, 'artist')).toEqual(by)
    expect((await api.follow(pageOf(ListedAlbumRepresenter), by, 'albums')).items).toMatchObject([
      { id: created.id },
    ])

    const address = created.links.self.href
    const tracks = [{ name: 'Flow', seconds: 90, genre: 'Folk' }, ...created.tracks]
    expect(await api.put(AlbumRepresenter, address, { ...created, tracks })).toMatchObject({
      tracks,
      genres: ['Folk'],
    })
    expect(await api.patch(AlbumRepresenter, address, { year: 1999 })).toMatchObject({ year: 1999, tracks })

    const opinion = { author: 'Guest', rating: 4, body: 'One line.\nAnother.' }
    const written = await connect().post(ReviewRepresenter, created.links.reviews.href, opinion)
    expect(written).toMatchObject({ ...opinion, album: { id: created.id, title: draft.title } })
    expect((await api.follow(ReviewPageRepresenter, created, 'reviews')).items).toEqual([written])
    expect(await api.follow(ReviewRepresenter, written, 'self')).toEqual(written)

    await api.delete(address)
    await expect(api.get(AlbumRepresenter, address)).rejects.toMatchObject({ kind: 'notFound' })
  })

  test("the contract's errors arrive by field", async () => {
    const wrong = { ...draft, title: ' ', artistId: 9999, tracks: [{ name: 'Ebb', seconds: 0 }] }
    const error = await connect({ username: 'ada', password: 'secret' })
      .post(AlbumRepresenter, '/api/albums', wrong)
      .catch((error) => error)
    expect(error).toMatchObject({ kind: 'invalid', errors: { title: ["can't be blank"] } })
    expect(Object.keys(error.errors)).toEqual(['title', 'artistId', 'tracks[0].seconds'])
  })

  test('the answer names its type, and an unchanged one is 304', async () => {
    const accept = format.mediaType
    const first = await get('/albums/1', { accept })
    expect(Object.fromEntries(first.headers)).toMatchObject({ 'content-type': accept, vary: 'Accept' })

    const conditional = { accept, 'if-none-match': `"other", ${first.headers.get('etag')}` }
    const again = await get('/albums/1', conditional)
    expect([again.status, await again.text()]).toEqual([304, ''])
    await send('PATCH', '/albums/1', { year: 1901 })
    expect((await get('/albums/1', conditional)).status).toBe(200)
  })

  test('a broken document is 400', async () => {
    const response = await send('POST', '/albums', '{"title": [', { 'content-type': format.mediaType })
    expect([response.status, await response.text()]).toEqual([400, expect.stringContaining('is not valid')])
  })
})

test('the entry point is a valid JSON:API resource', async () => {
  const { data } = await (await get('', { accept: 'application/vnd.api+json' })).json()
  expect(data).toMatchObject({ type: 'apis', id: 'catalogue' })
})

test('a plain list is data and meta, and walking it gives each album once under any sort', async () => {
  expect(await (await get('/albums?perPage=20&page=2')).json()).toEqual({
    data: expect.objectContaining({ length: 10 }),
    meta: { currentPage: 2, nextPage: null, prevPage: 1, totalPages: 2, totalCount: 30 },
  })
  for (const sort of ['title', '-artist', 'year', '-createdAt', 'nonsense']) {
    const ids = []
    for (let page = 1; page;) {
      const { data, meta } = await (await get(`/albums?sort=${sort}&perPage=7&page=${page}`)).json()
      ids.push(...data.map(({ id }) => id))
      page = meta.nextPage
    }
    expect([ids.length, new Set(ids).size]).toEqual([30, 30])
  }
})

test('creating is 201 with the address, and read-only or undeclared fields are not taken', async () => {
  const response = await send('POST', '/albums', { ...draft, id: 1, creatorId: 2, createdAt: '2000-01-01' })
  expect([response.status, response.headers.get('location')]).toEqual([201, '/api/albums/31'])
  expect(await response.json()).not.toHaveProperty('creatorId')
  const stored = await services.albums.find(31)
  expect([stored.creatorId, stored.createdAt.getFullYear() > 2000]).toEqual([1, true])
})

test.each([
  ['', 'application/json'],
  ['*/*', 'application/json'],
  ['application/json; charset=UTF-8', 'application/json'],
  ['application/json;q=0.5, application/yaml', 'application/yaml'],
  ['application/json;q=0, */*', 'application/hal+json'],
  ['text/xml', 'application/xml'],
  ['application/vnd.api+json; profile="https://example.com/a,b"', 'application/vnd.api+json'],
  ['application/vnd.api+json; ext="https://example.com/bulk"', 'application/problem+json'],
  ['text/html', 'application/problem+json'],
])('Accept "%s" is answered in %s', async (accept, type) => {
  expect((await get('/albums', { accept })).headers.get('content-type')).toBe(type)
})

test('without a preference, the answer is in the format that was sent', async () => {
  const body = Buffer.from('title: Café\r\n', 'latin1')
  const response = await send('PATCH', '/albums/1', body, {
    'content-type': 'Application/YAML; charset=latin1',
  })
  expect(await response.text()).toContain('title: Café\n')
})

const asJsonApi = { 'content-type': 'application/vnd.api+json' }
const endless = () => new ReadableStream({ pull: (stream) => stream.enqueue(new Uint8Array(65_536)) })

test.each([
  [400, 'no body', () => send('POST', '/albums')],
  [400, 'a list for a body', () => send('POST', '/albums', '[]')],
  [
    400,
    'an unknown include',
    () =>
      send(
        'PATCH',
        '/albums/1?include=x',
        { data: { type: 'albums', attributes: { year: 1901 } } },
        asJsonApi,
      ),
  ],
  [401, 'a guest creating', () => send('POST', '/albums', '{', { authorization: '' })],
  [401, 'a guest changing', () => send('PATCH', '/albums/1', { year: 1901 }, { authorization: '' })],
  [401, 'a guest deleting', () => send('DELETE', '/albums/1', undefined, { authorization: '' })],
  [401, 'a wrong password', () => send('POST', '/albums', draft, { authorization: basic('ada', 'wrong') })],
  [403, "deleting another's album", () => send('DELETE', '/albums/1')],
  [404, 'an unknown album', () => send('PATCH', '/albums/999', { year: 1901 })],
  [404, 'a malformed id', () => get('/albums/1e3')],
  [404, "an unknown album's reviews", () => get('/albums/999/reviews')],
  [406, 'an answer that cannot be given', () => send('POST', '/albums', draft, { accept: 'text/csv' })],
  [409, 'a stale version', () => send('PATCH', '/albums/1', { year: 1901, version: 99 })],
  [
    409,
    'a document about another album',
    () => send('PATCH', '/albums/1', { data: { type: 'albums', id: '2' } }, asJsonApi),
  ],
  [
    409,
    'a document about an artist',
    () => send('POST', '/albums', { data: { type: 'artists' } }, asJsonApi),
  ],
  [413, 'a body without end', () => send('POST', '/albums', endless())],
  [415, 'an unknown type', () => send('POST', '/albums', draft, { 'content-type': 'text/plain' })],
  [415, 'no type', () => send('POST', '/albums', Buffer.from('{}'), { 'content-type': '' })],
  [415, 'a compressed body', () => send('POST', '/albums', draft, { 'content-encoding': 'gzip' })],
  [
    415,
    'a JSON:API extension',
    () => send('POST', '/albums', draft, { 'content-type': 'application/vnd.api+json; ext=x' }),
  ],
  [422, 'a wrong type of value', () => send('PATCH', '/albums/1', { year: 'soon' })],
  [422, 'a NUL', () => send('PATCH', '/albums/1', { title: 'a\0b' })],
  [422, "another album's track", () => send('PATCH', '/albums/2', { tracks: [{ id: 1, name: 'Mine' }] })],
  [422, 'a review without a rating', () => send('POST', '/albums/1/reviews', { author: 'A', body: 'B' })],
])('%i for %s, and nothing changes', async (status, _, request) => {
  const before = await snapshot()
  const response = await request()
  const problem = await response.json()
  expect([response.status, Number(problem.status ?? problem.errors[0].status)]).toEqual([status, status])
  expect(response.headers.has('www-authenticate')).toBe(status === 401)
  expect(await snapshot()).toEqual(before)
})

test('only a member is shown the link to edit an album', async () => {
  const links = async (headers?) => (await (await get('/albums/1', headers)).json()).links
  expect(await links()).not.toHaveProperty('edit')
  expect(await links({ authorization: basic('bob') })).toHaveProperty('edit')
})

test('only its creator deletes an album', async () => {
  await send('POST', '/albums', draft)
  expect((await send('DELETE', '/albums/31', undefined, { authorization: basic('bob') })).status).toBe(403)
  expect((await send('DELETE', '/albums/31')).status).toBe(204)
})
