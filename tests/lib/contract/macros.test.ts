import {
  Contract,
  contract,
  field,
  memoryDatabase,
  memoryRepository,
  Model,
  operation,
  Transaction,
} from 'cellway'
import { beforeEach, expect, test } from 'vitest'
import { z } from 'zod'
import { formData } from './support.ts'

const Album = contract({ title: z.string(), tracks: z.array(z.object({ name: z.string() })) })
let services

beforeEach(() => {
  const database = memoryDatabase()
  services = {
    database,
    albums: memoryRepository(database, {
      name: 'album',
      unique: [['title']],
      children: { tracks: { parentKey: 'albumId' } },
    }),
    artists: memoryRepository(database, { name: 'artist' }),
  }
})

const Start = operation('album/create').step(Model.build(({ albums }) => albums))
const Built = Start.step(Contract.build(Album))
const Create = Built.step(Contract.validate()).step(
  Transaction(Contract.persist({ with: () => ({ by: 7 }) })),
)

test('build, validate and persist store a record with its rows', async () => {
  const { ok, context } = await Create({
    ...services,
    params: formData({ title: 'Blue', 'tracks[0].name': 'River' }),
  })
  expect(ok).toBe(true)
  expect(await services.albums.find(context.model.id)).toMatchObject({
    title: 'Blue',
    by: 7,
    tracks: [{ name: 'River' }],
  })
})

test('errors from validation and from storage reach the context', async () => {
  expect(await Create({ ...services, params: {} })).toMatchObject({
    end: 'failure',
    context: { errors: { title: ["can't be blank"] } },
  })
  await Create({ ...services, params: { title: 'Blue' } })
  expect((await Create({ ...services, params: { title: 'Blue' } })).context.errors).toEqual({
    title: ['is already taken'],
  })
})

test('sync stores nothing', async () => {
  const { context } = await Built.step(Contract.validate()).step(Contract.sync())({
    ...services,
    params: { title: 'Blue' },
  })
  expect(context.model).toEqual({ title: 'Blue', tracks: [] })
  expect(await services.albums.count()).toBe(0)
})

test('several named contracts read their own keys', async () => {
  const Both = Built.step(Contract.build(contract({ name: z.string() }), { name: 'artist' }))
    .step(Contract.validate({ key: 'album' }))
    .step(Contract.validate({ name: 'artist', key: 'artist' }))

  for (const params of [
    formData({ 'album.title': 'Blue', 'artist.name': 'Joni' }),
    { album: { title: 'Blue' }, artist: { name: 'Joni' } },
  ]) {
    const { context } = await Both({ ...services, params })
    expect([context.contract.values.title, context.artistContract.values.name]).toEqual(['Blue', 'Joni'])
  }
  expect((await Both({ ...services, params: {} })).context.errors).toEqual({ album: ["can't be blank"] })
})

test('a contract can be injected, and a parser can read the input', async () => {
  const Parsed = Start.defaults({ form: Album })
    .step(Contract.build(({ form }) => form))
    .step(Contract.validate({ parser: JSON }))
  const params = '{"title":"Blue"}'
  expect((await Parsed({ ...services, params })).ok).toBe(true)
  expect((await Parsed({ ...services, params, form: Album.extend({ year: z.int() }) })).ok).toBe(false)
})

test('one form saves several models, or none of them', async () => {
  const Debut = contract({
    name: field(z.string(), { on: 'artist' }),
    title: field(z.string(), { on: 'album' }),
  })
  const CreateBoth = operation('debut')
    .step(Contract.build(() => Debut.build({ artist: {}, album: {} })))
    .step(Contract.validate())
    .step(
      Transaction(Contract.persist({ to: ({ artists, albums }) => ({ artist: artists, album: albums }) })),
    )

  const first = await CreateBoth({ ...services, params: { name: 'Joni', title: 'Blue' } })
  expect(first.context.model).toMatchObject({
    artist: { id: 1, name: 'Joni' },
    album: { id: 1, title: 'Blue' },
  })
  const second = await CreateBoth({ ...services, params: { name: 'Other', title: 'Blue' } })
  expect(second.context.errors).toEqual({ title: ['is already taken'] })
  expect(await services.artists.count()).toBe(1)
})

test('a step out of order says which one is missing', async () => {
  await expect(Built.step(Contract.persist())(services)).rejects.toThrow(
    'Add Contract.validate() before this step',
  )
})

const Pair = contract({
  name: field(z.string(), { on: 'artist' }),
  title: field(z.string(), { on: 'album' }),
})
const savePair = (values) =>
  operation('pair')
    .step(Contract.build(() => Pair.build({ artist: {}, album: {} })))
    .step(Contract.validate())
    .step(
      Contract.persist({
        with: () => values,
        to: ({ artists, albums }) => ({ artist: artists, album: albums }),
      }),
    )({
    ...services,
    params: { name: 'Joni', title: 'Blue' },
  })

test('values added for one of several models join its input', async () => {
  expect((await savePair({ album: { by: 7 } })).context.model.album).toMatchObject({ title: 'Blue', by: 7 })
})

test('a value for none of several models is refused before anything is saved', async () => {
  await expect(savePair({ by: 7 })).rejects.toThrow('"by" belongs to none of the models')
  expect(await services.artists.count()).toBe(0)
})
