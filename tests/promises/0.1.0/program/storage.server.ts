import {
  type Changes,
  Contract,
  contract,
  type Database,
  field,
  type FinderClause,
  type FinderQuery,
  type FinderSource,
  type Id,
  isStorageError,
  Model,
  operation,
  type Page,
  type Repository,
  type RepositoryFilter,
  Result,
  StorageError,
  Transaction,
  Upload,
  type Uploader,
} from 'cellway'
import {
  diskStorage,
  type FileStorage,
  type ImageUploader,
  imageUploader,
  serveImage,
  type StoredImage,
} from 'cellway/image'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import sharp from 'sharp'
import { expect, onTestFinished, test } from 'vitest'
import { z } from 'zod'
import { agua, type Book, BookFinder, openLibrary, posted, tides } from './library'

test('a repository in memory filters, refuses and rolls back', async () => {
  const { books, database } = openLibrary()
  const filter: RepositoryFilter<Book> = { id: [1, 2], year: { lessThan: 2000 } }
  expect(await books.where(filter)).toEqual([tides])

  const changes: Changes<Book> = { title: 'Tides' }
  const error: unknown = await database
    .transaction(async () => (await books.delete(agua), books.insert(changes)))
    .catch((thrown) => thrown)
  expect(error).toBeInstanceOf(StorageError)
  expect(isStorageError(error) && [error.reason, error.fields]).toEqual(['taken', ['title']])
  expect(await books.deleteWhere({ title: ['Tides', 'Água'] })).toBe(2)
})

test("a finder reads an array, or a source of one's own", async () => {
  const found: Page<Book> = await BookFinder.find([tides, agua], { title: 'AGUA' })
  expect(found).toMatchObject({
    items: [agua],
    currentPage: 1,
    nextPage: null,
    totalCount: 1,
    perPage: 10,
    filters: { title: 'AGUA' },
  })
  expect((await BookFinder.find([tides, agua], 'decade=1990&id=1,2')).items).toEqual([tides])
  expect(
    (await BookFinder.find([tides, agua], 'sort=-title', { where: { or: [{ id: 1 }, { id: 2 }] } })).items,
  ).toEqual([tides, agua])

  const source: FinderSource<Book> = {
    count: async (_where: FinderClause) => 2,
    read: async ({ offset, limit }: FinderQuery) => [agua, tides].slice(offset, offset + limit),
  }
  expect((await BookFinder.find(source, 'perPage=1&page=2')).items).toEqual([tides])
})

test("a repository, a database and an uploader can be one's own", async () => {
  type Scan = { id: Id; file: string | null }
  let scan: Scan = { id: 'a', file: 'old.txt' }
  const log: string[] = []
  const scans: Repository<Scan> = {
    name: 'scan',
    find: async (id) => (id === scan.id ? scan : undefined),
    findBy: async () => scan,
    where: async () => [scan],
    count: async () => 1,
    insert: async (values) => ({ ...scan, ...values }),
    update: async (model, changes) => (scan = { ...model, ...changes }),
    delete: async () => {},
    deleteWhere: async () => 0,
  }
  const database: Database = { transaction: (work) => (log.push('begin'), work()) }
  const files: Uploader<string> = {
    store: async ({ name }) => Result.ok(name),
    delete: async (name) => void log.push(`delete ${name}`),
  }
  const Replace = operation('scan/update')
    .step(Model.find(scans))
    .step(
      Contract.build(
        contract({ file: z.file().optional(), remove: field(z.boolean().optional(), { virtual: true }) }),
      ),
    )
    .step(Contract.validate())
    .step(Upload(Transaction(Contract.persist()), { field: 'file', to: () => files, remove: 'remove' }))

  openLibrary()
  expect(
    (await Replace({ id: 'a', database, params: posted({ file: new File(['text'], 'new.txt') }) })).ok,
  ).toBe(true)
  expect([scan.file, log]).toEqual(['new.txt', ['begin', 'delete old.txt']])
})

test('an image is stored in versions, and served', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'cellway-library-'))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  const disk = diskStorage({ folder, url: '/files' })
  const storage: FileStorage = {
    put: (key, bytes, type) => disk.put(key, bytes, type),
    get: (key) => disk.get(key),
    delete: (key) => disk.delete(key),
    url: (key) => disk.url(key),
  }
  const covers: ImageUploader<'thumb'> = imageUploader({
    storage,
    maxBytes: 10_000,
    maxPixels: 10_000,
    versions: { thumb: { width: 8, height: 8, fit: 'inside', format: 'jpeg', quality: 70 } },
  })
  const png = await sharp({ create: { width: 32, height: 16, channels: 3, background: 'teal' } })
    .png()
    .toBuffer()

  const stored = await covers.store(new File([new Uint8Array(png)], 'front.png'))
  const cover: StoredImage<'thumb'> = stored.match({
    ok: (image) => image,
    err: ({ message }) => expect.unreachable(message),
  })
  const { key } = cover.versions.thumb
  expect(cover.versions).toMatchObject({
    original: { width: 32 },
    thumb: { width: 8, height: 4, url: `/files/${key}` },
  })
  expect((await serveImage(storage, key)).headers.get('content-type')).toBe('image/jpeg')

  const cropped = await covers.reprocess(cover, 'thumb', { crop: { left: 0, top: 0, width: 16, height: 16 } })
  const renamed = await covers.rename(cropped, 'Back')
  expect(renamed).toMatchObject({ name: 'back', versions: { thumb: { height: 8 } } })
  await covers.delete(renamed)
  expect((await serveImage(storage, renamed.versions.thumb.key)).status).toBe(404)
})
