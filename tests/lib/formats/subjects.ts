import { listOf, mapOf, oneOf, pageOf, representer } from 'cellway'
import { hal } from 'cellway/formats/hal'
import { json } from 'cellway/formats/json'
import { jsonApi } from 'cellway/formats/json-api'
import { msgpack } from 'cellway/formats/msgpack'
import { xml } from 'cellway/formats/xml'
import { yaml } from 'cellway/formats/yaml'

export const FORMATS = { json, hal, jsonApi, xml, yaml, msgpack }

const Artist = representer('artist')
  .property('id', 'integer', { xml: { attribute: true } })
  .property('name', 'string', { nullable: true })
  .link('self', ({ id }) => `/artists/${id}`)
const Media = oneOf('kind', {
  song: representer('song').property('size', 'number'),
  video: representer('video').property('live', 'boolean'),
})

/** Has every kind of property. */
export const Album = representer('album')
  .property('id', 'integer')
  .property('title', 'string')
  .property('year', 'integer', { nullable: true, meta: true })
  .property('extra', 'json', { nullable: true })
  .property('tags', listOf('string'), { xml: { item: 'tag', wrap: false } })
  .property('credits', mapOf(mapOf('string')))
  .property('media', listOf(Media))
  .property('artistId', 'integer')
  .property('artist', Artist, { embedded: true, foreignKey: 'artistId' })
  .property('guests', listOf(Artist), { embedded: true })
  .group('dates', (dates) => dates.property('addedAt', 'date'))
  .link('self', ({ id }) => `/albums/${id}`)

const artist = { id: 2, name: 'João' }
export const album = {
  ...{
    id: 1,
    title: 'Salt & <Sea>',
    year: 1999,
    extra: { a: [1, null] },
    tags: ['a', 'no'],
    addedAt: new Date(0),
  },
  ...{ credits: { side: { bass: 'Nell' } }, artistId: 2, artist, guests: [artist, { id: 3, name: null }] },
  media: [
    { kind: 'song', size: 1.5 },
    { kind: 'video', live: true },
  ],
}
const page = {
  items: [album],
  currentPage: 1,
  nextPage: 2,
  prevPage: null,
  totalPages: 2,
  totalCount: 2,
  query: '',
}

/** A representer, and a model for it. */
export const SUBJECTS = [
  [Album, album],
  [listOf(Album), [album]],
  [pageOf(Album), page],
  [Album.wrap(), album],
]
