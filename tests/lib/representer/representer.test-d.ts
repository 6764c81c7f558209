import {
  contract,
  finder,
  listOf,
  oneOf,
  operation,
  pageOf,
  representer,
  representerFrom,
  type ViewOf,
} from 'cellway'
import { client } from 'cellway/client'
import { json } from 'cellway/formats/json'
import { api } from 'cellway/next'
import { expectTypeOf, test } from 'vitest'
import { z } from 'zod'

interface Song {
  id: number
  title: string
  year: number | null
  composer: string | null
  addedAt: Date
  tags: string[]
}
declare const song: Song

const Song = representer<Song, { admin: boolean }>('song')
  .property('id', 'integer', { readOnly: true })
  .property('title', 'string', { required: true, parseFilters: [(title) => title.trim()] })
  .property('year', 'integer', { nullable: true })
  .property('composer', 'string')
  .property('slug', 'string', { get: ({ title }) => title.toLowerCase(), readOnly: true })
  .property('token', 'string', { writeOnly: true, set: (token) => ({ hash: token.length }) })
  .group('more', (more) =>
    more.property('addedAt', 'date').property('tags', listOf('string'), { if: ({ admin }) => admin }),
  )

test('what is parsed follows from the definition', () => {
  expectTypeOf(json.parse(Song, '')).toEqualTypeOf<{
    title: string
    year?: number | null
    composer?: string
    hash?: number
    addedAt?: Date
    tags?: string[]
  }>()
  expectTypeOf(Song.override('title', { readOnly: true }).parse({})).not.toHaveProperty('title')
})

test('so does what a client reads and writes', async () => {
  expectTypeOf<Omit<ViewOf<typeof Song>, 'links'>>().toEqualTypeOf<{
    id: number
    title: string
    year: number | null
    composer?: string
    slug: string
    addedAt: Date
    tags?: string[]
  }>()
  expectTypeOf((await client().get(pageOf(Song), '/')).items).toEqualTypeOf<ViewOf<typeof Song>[]>()
  await client().patch(Song, '/', { year: null, token: 'x' })
  // @ts-expect-error: read-only
  await client().patch(Song, '/', { slug: 'x' })
})

test('a definition has to fit its model', () => {
  // @ts-expect-error: no such field
  Song.property('length', 'integer')
  // @ts-expect-error: the field is a number
  Song.property('id', 'string')
  // @ts-expect-error: the getter gives a number
  Song.property('code', 'string', { get: ({ id }) => id })
  // @ts-expect-error: no such option
  Song.property('id', 'integer', { readOnly: true, nulable: true })
  // @ts-expect-error: not a song
  json.render(Song, { id: 1 })
  // @ts-expect-error: no such run-time option
  Song.render(song, { options: { root: true } })
})

test('a tag narrows a polymorphic value', () => {
  const Video = representer<{ height: number }>('video').property('height', 'integer', { default: 0 })
  const parsed = oneOf('kind', { song: Song, video: Video }).parse({})
  if (parsed.kind === 'video') expectTypeOf(parsed.height).toBeNumber()
})

test("a derived representer has the contract's types", () => {
  const Derived = representerFrom(contract({ title: z.string(), year: z.int().nullable() }), 'song')
  expectTypeOf(Derived.parse({})).toEqualTypeOf<{ title?: string; year?: number | null }>()
  Derived.for<Song>().property('id', 'integer').render(song)
})

test("a route renders the operation's model only if it fits", () => {
  const serve = api({ formats: [json] })
  const Count = operation('count').step('count', () => ({ model: { songs: [song] } }))
  serve(
    operation('show').step('find', () => ({ model: song })),
    { render: Song },
  )
  serve(Count, { render: listOf(Song), value: ({ model }) => model.songs })
  // @ts-expect-error: the model is not a song
  serve(Count, { render: Song })
})

test('a finder knows its fields and keeps the row type', async () => {
  const fields = { id: 'number', title: 'string' } as const
  const SongFinder = finder({ fields, filters: { title: { contains: 'title' } }, defaultSort: ['-id'] })
  expectTypeOf((await SongFinder.find([song])).items).toEqualTypeOf<Song[]>()
  // @ts-expect-error: not text
  finder({ fields, filters: { id: { contains: 'id' } } })
  // @ts-expect-error: no such field
  finder({ fields, sorts: ['year'] })
  // @ts-expect-error: not a number
  await SongFinder.find([song], '', { where: { id: 'one' } })
})

test("a contract's representer takes the null that an emptied optional field is stored as", () => {
  const Note = representerFrom(contract({ text: z.string().optional(), at: z.date() }), 'note')
  Note.for<{ id: number; text: string | null; at: Date }>()
  // @ts-expect-error a number is no text
  Note.render({ text: 1 })
})

test('oneOf and accepts render one or many', () => {
  const Named = representer<{ name: string }>('named').property('name', 'string')
  oneOf('kind', { named: Named }).render([{ name: 'a' }])
  Named.accepts(Named).render([{ name: 'a' }])
})
