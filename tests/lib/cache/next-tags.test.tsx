import { cell, expire, renderToHtml as html } from 'cellway'
import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { raiseDoubt } from '../../../lib/storage/doubt'
import { host } from '../../../lib/cache/host'
import { pageTag, watchDataCache, watchFetch } from '../../../lib/next/tags'
import '../../support/cells'

// The browser tests run this against Next itself. Here its data cache is a stand-in, so that it can also be missing.
const revalidated = vi.fn()
class DataCache {
  get() {}
  revalidateTag(tags) {
    revalidated(tags)
  }
}

beforeEach(() => {
  vi.stubGlobal('fetch', async () => new Response())
  watchDataCache()
  host.beforeFill = watchFetch
  globalThis.__incrementalCache = new DataCache()
})
afterEach(() => {
  vi.unstubAllGlobals()
  vi.unstubAllEnvs()
  vi.restoreAllMocks()
})

function counter(read, cache = true) {
  let loads = 0
  const load = async () => (await read(), ++loads)
  const Counter = cell('counter', { cache, load, show: (_, { data }) => data })
  return () => html(<Counter />)
}
const fetching = (next) => () => fetch('data:,', { next })

test.each([
  ['fetch', fetching({ tags: ['é'] })],
  ['unstable_cache', () => globalThis.__incrementalCache.get('key', { tags: ['%C3%A9'] })],
])('an entry takes on the tags of %s, which either call then ends', async (_, read) => {
  const draw = counter(read)
  expect([await draw(), await draw()]).toEqual(['1', '1'])
  await globalThis.__incrementalCache.revalidateTag(['%C3%A9'])
  expect(revalidated).toHaveBeenCalledWith(expect.arrayContaining([pageTag('é')]))
  expect([await draw(), await draw()]).toEqual(['2', '2'])
  await expire('é')
  expect(await draw()).toBe('3')
})

test('an entry lives no longer than its data', async () => {
  const draw = counter(fetching({ revalidate: 60 }))
  expect([await draw(), await draw()]).toEqual(['1', '1'])
  vi.spyOn(performance, 'now').mockReturnValue(performance.now() + 61_000)
  expect(await draw()).toBe('2')
  vi.restoreAllMocks()
})

test('where revalidateTag cannot be followed, a cell with tagged data is not cached', async () => {
  globalThis.__incrementalCache = undefined
  const draw = counter(fetching({ tags: ['albums'] }))
  expect([await draw(), await draw()]).toEqual(['1', '2'])
})

test('development says that revalidatePath ends no cell', async () => {
  vi.stubEnv('NODE_ENV', 'development')
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  await counter(() => {})()
  await globalThis.__incrementalCache.revalidateTag(['_N_T_/albums'])
  expect(warn.mock.calls).toEqual([[expect.stringContaining('revalidatePath() does not end cached cells')]])
})

test('a commit with an unknown outcome ends every tagged entry', async () => {
  const [tagged, untagged] = [counter(() => {}, { tags: ['any'] }), counter(() => {})]
  await Promise.all([tagged(), untagged()])
  await raiseDoubt()
  expect([await tagged(), await untagged()]).toEqual(['2', '1'])
})
