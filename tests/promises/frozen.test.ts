import { readdirSync, readFileSync, statSync } from 'node:fs'
import { expect, test } from 'vitest'
import { root } from '../support/server'
import { releases, sha256 } from './support/releases'

// Each release's SHA256SUMS, so that neither that list nor a whole folder can change unnoticed.
const SEALS = { '0.1.0': 'a0200b8a1d23409f6ca752cb70ecfa4be9bf7ee27d71f1a4d7d41c272d2914aa' }

test('every release is there, with the list of checksums that it was given', () => {
  const seals = releases.map(({ version, path }) => [version, sha256(readFileSync(path('SHA256SUMS')))])
  expect(Object.fromEntries(seals)).toEqual(SEALS)
})

test.each(releases)('the files of $version have not been edited', ({ path }) => {
  const files = readdirSync(path(), { recursive: true }).filter(
    (file) => file !== 'SHA256SUMS' && statSync(path(file)).isFile(),
  )
  const sums = files.map((file) => `${sha256(readFileSync(path(file)))}  ./${file}`)
  const listed = readFileSync(path('SHA256SUMS'), 'utf8').trim().split('\n')
  expect(sums.sort(), 'These files stand for what users have. Restore them, and change Cellway').toEqual(
    listed.sort(),
  )
})

test.each(releases)(
  'the migrations of $version are unchanged, and later ones come after them',
  ({ json }) => {
    const { files, entries } = json('migrations.json')
    const read = (file) => readFileSync(`${root}concepts/application/migrations/${file}`)
    expect(Object.fromEntries(Object.keys(files).map((file) => [file, sha256(read(file))]))).toEqual(files)

    const journal = JSON.parse(read('meta/_journal.json')).entries
    expect(journal.slice(0, entries.length)).toEqual(entries)
    // Drizzle skips a migration that is dated before the last one in the database.
    expect(journal.slice(entries.length).filter(({ when }) => when <= entries.at(-1).when)).toEqual([])
  },
)
