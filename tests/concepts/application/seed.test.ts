import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, beforeEach, describe, expect, test, vi } from 'vitest'
import { memoryServices } from '@/concepts/application/memory'
import { ImportCatalogue } from '@/concepts/application/seed/import'
import { readCatalogue } from '@/concepts/application/seed/read'
import { LoadSample } from '@/concepts/application/seed/sample'
import { unknownFields } from '@/concepts/application/seed/unknown-fields'

let services
beforeEach(() => void (services = memoryServices()))

const track = { name: 'Maré', composer: null, genre: 'Latin', seconds: 99 }
const album = { title: 'Acústico', tracks: [track, track] }
const catalogue = (...albums) => ({
  artists: [
    { name: 'Nobody', albums: [] },
    { name: 'João', albums },
  ],
})
const load = (params, onProgress?) => ImportCatalogue({ ...services, params, onProgress })
const counts = () => Promise.all(['artists', 'albums', 'milestones'].map((name) => services[name].count()))

test('a catalogue loads with progress, and a second time adds nothing', async () => {
  const onProgress = vi.fn()
  const first = await load(catalogue(album, { ...album, title: 'Dois', year: 2001 }), onProgress)
  expect(first.context.added).toEqual({ artists: 2, albums: 2, tracks: 4 })
  expect(onProgress.mock.calls).toEqual([
    [1, 2],
    [2, 2],
  ])

  const again = await load(
    JSON.parse(JSON.stringify(catalogue({ ...album, title: ' Acústico ' })).normalize('NFD')),
  )
  expect(again.context).toMatchObject({ added: { artists: 0, albums: 0, tracks: 0 }, known: 1 })
  expect(await counts()).toEqual([2, 2, 1])
})

test.each([
  [[], /^The file must be an object with a list of "artists"/],
  [{ artists: [{ name: 'A' }] }, /^artists\[0\].albums \("A"\) must be a list/],
  [catalogue(album, null), /^artists\[1\].albums\[1\] \("João"\) must be an object/],
  [{ artists: [{ name: ' ', albums: [album] }] }, /^artists\[0\].name can't be blank/],
  [
    catalogue(album, { title: 'B', tracks: [track, { ...track, seconds: -1 }] }),
    /^artists\[1\].albums\[1\].tracks\[1\].seconds \("João", "B", "Maré"\) must/,
  ],
  [catalogue({ ...album, year: 'soon' }), /^artists\[1\].albums\[0\].year \("João", "Acústico"\) must/],
  [catalogue(album, album), /albums\[1\].title .* repeats that of artists\[1\].albums\[0\]/],
])('a bad file is named by record and field, and changes nothing (%#)', async (params, problem) => {
  expect((await load(params)).context.problems).toEqual([expect.stringMatching(problem)])
  expect(await counts()).toEqual([0, 0, 0])
})

test('fields that would be lost are pointed out', () => {
  const { artists } = catalogue({ ...album, Year: 1990, tracks: [{ ...track, composr: 'J' }] })
  expect(unknownFields(artists)).toEqual(['album "Year"', 'track "composr"'])
})

describe('the sample', () => {
  test('fills an empty database once, even if everything is deleted', async () => {
    expect((await LoadSample(services)).end).toBe('success')
    expect(await services.albums.count()).toBe(30)
    expect(await services.reviews.count({ albumId: 1 })).toBe(3)
    for (const name of ['albums', 'artists']) await services[name].deleteWhere({})
    expect((await LoadSample(services)).end).toBe('skipped')
    expect(await counts()).toEqual([0, 0, 1])
  })

  test('is not added after a seed, even of an empty file', async () => {
    await load({ artists: [] })
    expect((await LoadSample(services)).end).toBe('skipped')
  })
})

describe('reading the file', () => {
  const folder = mkdtempSync(join(tmpdir(), 'cellway-seed-'))
  afterAll(() => rmSync(folder, { recursive: true }))
  const text = JSON.stringify(catalogue(album), null, 2)
  const read = (bytes) => (
    writeFileSync(join(folder, 'file.json'), bytes),
    readCatalogue(join(folder, 'file.json'))
  )

  test.each([
    ['a byte-order mark', `\uFEFF${text}`],
    ['CRLF', text.replaceAll('\n', '\r\n')],
    ['UTF-16', Buffer.from(`\uFEFF${text}`, 'utf16le')],
  ])('%s reads the same', async (_, bytes) => {
    expect(await read(bytes)).toEqual(catalogue(album))
  })

  test('anything else gets its cause', async () => {
    await expect(read(Buffer.from(text, 'latin1'))).rejects.toMatchObject({
      cause: { message: expect.stringContaining('not valid UTF-8') },
    })
    await expect(read(text.slice(0, 50))).rejects.toMatchObject({
      cause: { message: expect.stringContaining('not valid JSON') },
    })
    await expect(readCatalogue(join(folder, 'none'))).rejects.toMatchObject({
      cause: { message: expect.stringContaining('no such file') },
    })
  })
})
