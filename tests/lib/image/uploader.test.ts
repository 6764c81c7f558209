import {
  Contract,
  contract,
  memoryDatabase,
  memoryRepository,
  Model,
  operation,
  Transaction,
  Upload,
} from 'cellway'
import { diskStorage, imageUploader, serveImage } from 'cellway/image'
import { mkdtempSync, readdirSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import sharp from 'sharp'
import { beforeEach, describe, expect, test } from 'vitest'
import { z } from 'zod'
import { formData } from '../contract/support.ts'

const versions = { thumb: { width: 20, height: 20 }, wide: { width: 30, fit: 'inside', format: 'jpeg' } }
let folder, storage, images

beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'cellway-images-'))
  storage = diskStorage({ folder, url: '/uploads/' })
  images = imageUploader({ storage, versions })
  return () => rmSync(folder, { recursive: true })
})

const canvas = (width = 60, height = 40) =>
  sharp({ create: { width, height, channels: 3, background: 'teal' } })
const upload = async (image = canvas().png(), name = 'Café Front.png') =>
  new File([await image.toBuffer()], name)
const store = async (file?) => (await images.store(file ?? (await upload()))).value
const files = () => readdirSync(folder).sort()
const keysOf = (image) =>
  Object.values(image.versions)
    .map(({ key }) => key)
    .sort()

test('an upload becomes named versions with their addresses and sizes', async () => {
  const image = await store()
  expect(image.versions).toMatchObject({
    original: { width: 60, height: 40, type: 'image/png' },
    thumb: {
      width: 20,
      height: 20,
      type: 'image/webp',
      url: expect.stringMatching(/^\/uploads\/cafe-front-thumb-\w{16}\.webp$/),
    },
    wide: { width: 30, height: 20, type: 'image/jpeg' },
  })
  expect(files()).toEqual(keysOf(image))
  expect((await storage.get(image.versions.thumb.key)).length).toBe(image.versions.thumb.bytes)
})

test('a small image is not enlarged, but keeps the shape that was asked for', async () => {
  expect((await store(await upload(canvas(30, 10).png()))).versions.thumb).toMatchObject({
    width: 10,
    height: 10,
  })
})

test.each(['jpeg', 'webp', 'gif', 'avif'])(
  '%s is known by its content, whatever its name',
  async (format) => {
    expect(
      (await store(await upload(canvas().toFormat(format), '../../x.exe'))).versions.original.width,
    ).toBe(60)
  },
)

test('orientation is applied and the location is dropped', async () => {
  const photo = canvas()
    .withMetadata({ orientation: 6 })
    .withExifMerge({ IFD3: { GPSLatitude: '51/1 30/1 0/1' } })
  const file = await upload(photo.jpeg())
  expect((await sharp(await file.arrayBuffer()).metadata()).exif).toBeDefined()

  const image = await store(file)
  expect(image.versions.original).toMatchObject({ width: 40, height: 60 })
  for (const key of keysOf(image))
    expect((await sharp(await storage.get(key)).metadata()).exif).toBeUndefined()
})

test('what is no image, damaged or too large is refused, and nothing is written', async () => {
  const refusal = async (file, limits = {}) =>
    (await imageUploader({ storage, versions, ...limits }).store(file)).error.message
  const svg = '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>'
  const png = await canvas(600, 400).png().toBuffer()

  expect(await refusal(new File([svg], 'a.png', { type: 'image/png' }))).toMatch(/must be a JPEG/)
  expect(await refusal(new File([png.subarray(0, png.length / 2)], 'a.png'))).toMatch(/is damaged/)
  expect(await refusal(await upload(), { maxPixels: 2399 })).toMatch(/megapixels/)
  expect(await refusal(await upload(), { maxBytes: 10 })).toMatch(/must be at most/)
  expect(files()).toEqual([])
})

test('an image that is wider than WebP allows is told so', async () => {
  expect((await store(await upload(canvas(16_383, 1).png()))).versions.original.width).toBe(16_383)
  expect((await images.store(await upload(canvas(16_384, 1).png()))).error.message).toMatch(/wide and high/)
})

test("a crop is fitted to a smaller image, and a bad recipe is not blamed on the visitor's file", async () => {
  const storeAs = async (part) => imageUploader({ storage, versions: { part } }).store(await upload())
  const { value } = await storeAs({ crop: { left: 50, top: 100, width: 30, height: 30 } })
  expect(value.versions.part).toMatchObject({ width: 10, height: 30 })
  await expect(storeAs({ quality: 500 })).rejects.toThrow('quality')
})

test('what is transparent is white in a JPEG', async () => {
  const clear = sharp({ create: { width: 9, height: 9, channels: 4, background: '#0000' } })
  const { wide } = (await store(await upload(clear.png()))).versions
  const pixels = sharp(await storage.get(wide.key)).raw()
  expect(new Set(await pixels.toBuffer())).toEqual(new Set([255]))
})

test('reprocess makes what the upload made, also of a reduced original, and only declared versions', async () => {
  const part = { crop: { left: 10, top: 0, width: 40, height: 40 } }
  images = imageUploader({ storage, versions: { original: { width: 30 }, part } })
  const image = await store()
  for (const [version, { width, height, type }] of Object.entries(image.versions)) {
    const again = await images.reprocess(await store(), version)
    expect(again.versions[version]).toMatchObject({ width, height, type })
  }
  await expect(images.reprocess(image, 'prat')).rejects.toThrow('Its versions are: original, part.')
})

test('a storage that fails halfway keeps no version', async () => {
  let writes = 0
  const put = (...given) => (++writes === 2 ? Promise.reject(new Error('disk full')) : storage.put(...given))
  await expect(
    imageUploader({ storage: { ...storage, put }, versions }).store(await upload()),
  ).rejects.toThrow('disk full')
  expect(files()).toEqual([])
})

test('reprocess, rename and delete leave only the files that the metadata names', async () => {
  const image = await store()
  const cropped = await images.reprocess(image, 'thumb', { crop: { left: 0, top: 0, width: 8, height: 12 } })
  expect(cropped.versions.thumb).toMatchObject({ width: 8, height: 8 })
  expect(cropped.versions.thumb.url).not.toBe(image.versions.thumb.url)
  expect(cropped.versions.wide).toEqual(image.versions.wide)
  expect(files()).toEqual(keysOf(cropped))

  const renamed = await images.rename(cropped, 'Back cover')
  expect(files()).toEqual(keysOf(renamed))
  expect(renamed.versions.thumb).toMatchObject({ width: 8, key: expect.stringMatching(/^back-cover-thumb-/) })

  await images.delete(renamed)
  expect(files()).toEqual([])
})

test('a rollback undoes a rename', async () => {
  const image = await store()
  const work = () => images.rename(image, 'other').then(() => Promise.reject(new Error('no')))
  await expect(memoryDatabase().transaction(work)).rejects.toThrow('no')
  expect(files()).toEqual(keysOf(image))
})

test('only stored images are served', async () => {
  const response = await serveImage(storage, (await store()).versions.thumb.key)
  expect(response.headers.get('content-type')).toBe('image/webp')
  expect(response.headers.get('cache-control')).toContain('immutable')
  for (const key of ['missing.webp', '../outside.png', '.', 'a\0.png'])
    expect((await serveImage(storage, key)).status).toBe(404)
})

describe('the Upload step', () => {
  const Photo = contract({ title: z.string(), image: z.file().optional(), drop: z.boolean() })
  const uploading = (steps) => Upload(steps, { field: 'image', to: () => images, remove: 'drop' })
  const Validated = operation('photo/update')
    .step(Model.find(({ photos }) => photos))
    .step(Contract.build(Photo))
    .step(Contract.validate())
  const Update = Validated.step(uploading(Contract.persist()))
  let services, before
  const run = async (Operation, fields) => Operation({ ...services, id: 1, params: formData(fields) })

  beforeEach(async () => {
    const database = memoryDatabase()
    before = await store()
    const rows = [
      { id: 1, title: 'One', image: before },
      { id: 2, title: 'Two' },
    ]
    services = { database, photos: memoryRepository(database, { name: 'photo', rows, unique: [['title']] }) }
  })

  test('replaces, keeps or removes the image', async () => {
    const { image } = (await run(Update, { image: await upload() })).context.model
    expect(image).not.toEqual(before)
    expect(files()).toEqual(keysOf(image))
    expect((await run(Update, { title: 'Uno', image: new File([], '') })).context.model.image).toEqual(image)
    expect((await run(Update, { drop: 'on' })).context.model.image).toBe(null)
    expect(files()).toEqual([])
  })

  test('puts a refusal on the field', async () => {
    const { context } = await run(Update, { image: new File(['text'], 'a.png') })
    expect(context.errors).toEqual({ image: ['must be a JPEG, PNG, WebP, AVIF or GIF image'] })
  })

  test('names the field as the form does, under its key', async () => {
    const Keyed = Update.replace('contract.validate', Contract.validate({ key: 'photo' }))
    const { context } = await run(Keyed, { 'photo.image': new File(['text'], 'a.png') })
    expect(Object.keys(context.errors)).toEqual(['photo.image'])
  })

  test('a redirect() after the save leaves the files that the record names', async () => {
    const leave = () => Promise.reject({ digest: 'NEXT_REDIRECT;push;/;307;' })
    const Leaving = Validated.step(uploading((steps) => steps.step(Contract.persist()).step('leave', leave)))
    await expect(run(Leaving, { image: await upload() })).rejects.toHaveProperty('digest')
    const { image } = await services.photos.find(1)
    expect(image).not.toEqual(before)
    expect(files()).toEqual(expect.arrayContaining(keysOf(image)))
  })

  test('a failure, a throw or a later rollback leaves the old files and no new one', async () => {
    const image = await upload()
    expect((await run(Update, { image, title: 'Two' })).ok).toBe(false)
    const Throwing = Validated.step(
      uploading((steps) => steps.step('save', () => Promise.reject(new Error('down')))),
    )
    await expect(run(Throwing, { image })).rejects.toThrow('down')
    const RolledBack = Validated.step(
      Transaction((steps) => steps.step(uploading(Contract.persist())).step('later', () => false)),
    )
    expect((await run(RolledBack, { image })).ok).toBe(false)

    expect(files()).toEqual(keysOf(before))
    expect((await services.photos.find(1)).image).toEqual(before)
  })
})
