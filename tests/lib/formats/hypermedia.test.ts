import { finder, listOf, oneOf, pageOf, representer } from 'cellway'
import { hal } from 'cellway/formats/hal'
import { jsonApi } from 'cellway/formats/json-api'
import { describe, expect, test } from 'vitest'

const Label = representer('label').property('id', 'integer').property('name', 'string')
const Artist = representer('artist')
  .property('id', 'integer')
  .property('name', 'string')
  .property('label', Label, { embedded: true })
  .link('self', ({ id }) => `/artists/${id}`)
const Album = representer('album')
  .property('id', 'integer')
  .property('title', 'string')
  .property('plays', 'integer', { meta: true })
  .property('artistId', 'integer')
  .property('artist', Artist, { embedded: true, readOnly: true, foreignKey: 'artistId' })
  .property('guests', listOf(Artist), { embedded: true })
  .link('self', ({ id }) => `/albums/${id}`)
  .link('artist', ({ artistId }) => `/artists/${artistId}`)

const artist = { id: 2, name: 'Ada', label: { id: 3, name: 'Tern' } }
const album = { id: 1, title: 'Low', plays: 9, artistId: 2, artist, guests: [] }
const albums = [album, { ...album, id: 4 }, { ...album, id: 5 }]
const url = (query) => new URL(`http://localhost/albums?${query}`)
const render = (format, ...args) => JSON.parse(format.render(...args))
const renderPage = async (format, query) =>
  render(format, pageOf(Album), await finder({ fields: { id: 'number' } }).find(albums, query), {
    url: url(query),
  })

describe('HAL', () => {
  test('a resource has _links and _embedded', () => {
    expect(render(hal, Album, album)).toEqual({
      _links: { self: { href: '/albums/1' }, artist: { href: '/artists/2' } },
      id: 1,
      title: 'Low',
      plays: 9,
      artistId: 2,
      _embedded: {
        artist: {
          _links: { self: { href: '/artists/2' } },
          id: 2,
          name: 'Ada',
          _embedded: { label: artist.label },
        },
        guests: [],
      },
    })
  })

  test('a page links to its neighbours and keeps the query', async () => {
    expect(await renderPage(hal, 'perPage=1&page=2')).toMatchObject({
      _links: {
        self: { href: '/albums?perPage=1&page=2' },
        prev: { href: '/albums?perPage=1' },
        next: { href: '/albums?perPage=1&page=3' },
      },
      totalCount: 3,
      _embedded: { albums: [{ id: 4 }] },
    })
  })

  test('one embedded resource reads as a list of one', () => {
    expect(hal.parse(Album, '{"_embedded":{"guests":{"id":2}}}')).toEqual({ guests: [{ id: 2 }] })
  })
})

describe('JSON:API', () => {
  test('a resource has attributes, relationships, meta and links', () => {
    expect(render(jsonApi, Album, album, { meta: { took: 1 } })).toEqual({
      jsonapi: { version: '1.1' },
      meta: { took: 1 },
      data: {
        type: 'albums',
        id: '1',
        attributes: { title: 'Low' },
        relationships: {
          artist: { data: { type: 'artists', id: '2' }, links: { related: '/artists/2' } },
          guests: { data: [] },
        },
        meta: { plays: 9 },
        links: { self: '/albums/1', artist: '/artists/2' },
      },
      included: [
        { type: 'labels', id: '3', attributes: { name: 'Tern' } },
        {
          type: 'artists',
          id: '2',
          attributes: { name: 'Ada' },
          relationships: { label: { data: { type: 'labels', id: '3' } } },
          links: { self: '/artists/2' },
        },
      ],
    })
  })

  test.each([
    ['', ['labels', 'artists']],
    ['include=artist', ['artists']],
    ['include=artist.label', ['labels', 'artists']],
    ['include=guests', []],
    ['include=', []],
  ])('"%s" includes %j, each once', async (query, types) => {
    expect((await renderPage(jsonApi, query)).included.map(({ type }) => type)).toEqual(types)
  })

  test('an unknown include is refused', async () => {
    await expect(renderPage(jsonApi, 'include=artist.name')).rejects.toThrow('no relationship "artist.name"')
  })

  test('sparse fields apply by type', async () => {
    const { data, included, meta, links } = await renderPage(
      jsonApi,
      'fields[albums]=artist&fields[artists]=label',
    )
    expect(data[0]).not.toHaveProperty('attributes')
    expect(Object.keys(data[0].relationships)).toEqual(['artist'])
    expect(included.map(({ attributes }) => attributes)).toEqual([{ name: 'Tern' }, undefined])
    expect(meta.totalCount).toBe(3)
    expect(Object.keys(links)).toEqual(['self', 'first', 'last'])
  })

  test('a relationship stands for its foreign key, both ways', () => {
    const body = jsonApi.render(Album, { artistId: 7 })
    expect(JSON.parse(body).data.relationships.artist.data).toEqual({ type: 'artists', id: '7' })
    expect(jsonApi.parse(Album, body)).toEqual({ artistId: 7 })
  })

  test('the resource type can be the tag of a polymorphic list', () => {
    const Credits = listOf(oneOf('type', { labels: Label, artists: Artist }))
    const credits = [
      { type: 'labels', id: 1 },
      { type: 'artists', id: 1 },
    ]
    expect(render(jsonApi, Credits, credits).data[0]).toEqual({ type: 'labels', id: '1' })
    expect(jsonApi.parse(Credits, jsonApi.render(Credits, credits))).toEqual(credits)
  })

  test.each([
    [{ title: 'Low' }, { reason: 'malformed', message: expect.stringContaining('no "data"') }],
    [{ data: { attributes: {} } }, { reason: 'malformed' }],
    [{ data: { type: 'albums', attributes: [] } }, { reason: 'malformed' }],
    [{ data: { type: 'songs' } }, { reason: 'mismatch', message: 'type must be "albums".' }],
    [
      { data: { type: 'albums', relationships: { artist: { data: { type: 'labels', id: '3' } } } } },
      { path: 'artist.type' },
    ],
    [{ data: { type: 'albums', relationships: { artist: { data: null } } } }, { path: 'artistId' }],
  ])('refuses %j', (document, error) => {
    expect(() => jsonApi.parse(Album, JSON.stringify(document))).toThrow(expect.objectContaining(error))
  })

  test('a small document cannot unfold without end', () => {
    const many = (type) => ({ data: Array(600).fill({ type, id: '1' }) })
    const Deep = representer('album').property(
      'guests',
      listOf(representer('artist').property('labels', listOf(Label), { embedded: true })),
      { embedded: true },
    )
    const body = JSON.stringify({
      data: { type: 'albums', relationships: { guests: many('artists') } },
      included: [{ type: 'artists', id: '1', relationships: { labels: many('labels') } }],
    })
    expect(() => jsonApi.parse(Deep, body)).toThrow('more than 1000000 values')
  })

  test('errors point at their member, and read back', () => {
    const errors = { 'tracks[0].name': ["can't be blank"], artistId: ['is unknown'] }
    const body = jsonApi.problems.render({ status: 422, title: 'Invalid', errors }, Album)
    expect(JSON.parse(body).errors).toMatchObject([
      { status: '422', detail: "can't be blank", source: { pointer: '/data/attributes/tracks/0/name' } },
      { source: { pointer: '/data/relationships/artist' } },
    ])
    expect(jsonApi.problems.parse(body)).toEqual({ title: 'Invalid', errors })
    const foreign = '{"errors":[{"detail":"bad","source":{"pointer":"/data/attributes/tracks/1/name"}}]}'
    expect(jsonApi.problems.parse(foreign).errors).toEqual({ 'tracks[1].name': ['bad'] })
  })
})

describe('one of several representers', () => {
  const Book = representer('book').property('id', 'integer').property('isbn', 'string')
  const Film = representer('film').property('id', 'integer').property('minutes', 'integer')
  const film = { kind: 'film', id: 1, minutes: 90 }

  test.each([
    [hal, { id: 1, minutes: 90, reel: 1 }],
    [jsonApi, { data: { type: 'items', id: '1', attributes: { minutes: 90, reel: 1 } } }],
  ])('detect sees the members that were sent, and no others (%#)', (format, document) => {
    const detect = (sent) => ('isbn' in sent || !sent.reel ? 'book' : 'film')
    const Item = oneOf('kind', { book: Book, film: Film }, { detect })
    expect(format.parse(Item, JSON.stringify(document))).toEqual(film)
  })

  test('a JSON:API relationship that is not included is told by its type', () => {
    const Loan = representer('loan').property('item', oneOf('kind', { book: Book, film: Film }), {
      embedded: true,
    })
    const body = jsonApi.render(Loan, { item: film }, { url: url('include=') })
    expect(jsonApi.parse(Loan, body)).toEqual({ item: { kind: 'film', id: 1 } })
  })
})

test('a relationship by foreign key names the type that its resource is included under', () => {
  const Van = representer('van').property('id', 'integer').property('type', 'string')
  const Trip = representer('trip')
    .property('vanId', 'integer')
    .property('van', Van, { embedded: true, foreignKey: 'vanId' })
  const { data, included } = render(jsonApi, Trip, { vanId: 2, van: { id: 2, type: 'campers' } })
  expect(included).toEqual([data.relationships.van.data])
})

test('JSON:API keeps a templated link that needs no values', () => {
  const Root = representer('root')
    .link('albums', () => ({ href: '/albums{?title,page}', templated: true }))
    .link('album', () => ({ href: '/albums/{id}', templated: true }))
  expect(render(jsonApi, Root, {}).data.links).toEqual({ albums: '/albums' })
})
