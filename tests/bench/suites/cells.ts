import assert from 'node:assert/strict'
import { nextApp } from '../../support/next-app'
import { download } from '../download'
import { race } from '../measure'

const USE_CACHE = 'only-with-cache-components'
const MIB = 1024 * 1024

export default async function cells() {
  const [off, on] = [false, true].map((cacheComponents) =>
    nextApp('tests/bench/cells', `bench-${cacheComponents}`, { cacheComponents }),
  )
  for (const project of [off, on]) await project.build()
  const figures = [
    ...(await withServer(off, {}, lists)),
    ...(await withServer(on, {}, besideUseCache)),
    ...(await withServer(off, { COMPRESS: '1' }, compressed)),
    ...(await withServer(off, { CACHE_BYTES: String(4 * MIB), NODE_OPTIONS: '--expose-gc' }, memory)),
  ]
  for (const project of [off, on]) project.remove()
  return figures.map(([name, value, meaning, target]) => ({ name, value, meaning, target }))
}

async function lists({ page }) {
  await assertSameMarkup(page, 'plain', ['cached', 'uncached', 'one-by-one', 'auto-key'])
  await assertSameMarkup(page, 'plain-islands', ['islands'])
  const routes = ['', 'plain', 'cached', 'uncached', 'one-by-one', 'auto-key', 'plain-islands', 'islands']
  const ms = await raceRoutes(page, routes, 1000, { rounds: 61, warmUp: 15 })
  const few = await raceRoutes(page, ['plain', 'cached'], 50, { rounds: 201, warmUp: 50 })
  const sizes = await race({ small: () => page('cached', 1000), large: () => page('cached', 10_000) })
  // A version that was never asked for makes every card a miss. It runs last, since it evicts the warm entries.
  let version = 0
  const cold = await race({ plain: () => page('plain', 1000), cached: () => page('cached', 1000, ++version) })
  return [
    ['cachedVsPlain', ms.plain / ms.cached, 'times faster than plain server components', '3 or more'],
    [
      'islandsVsPlain',
      ms['plain-islands'] / ms.islands,
      'the same, with a client component in each',
      '2 or more',
    ],
    ['autoKeyVsPlain', ms.plain / ms['auto-key'], 'the same, keyed by all props'],
    ['oneByOneVsPlain', ms.plain / ms['one-by-one'], 'the same, from map() instead of Collection'],
    ['cachedVsPlain50', few.plain / few.cached, 'the same, for 50 cards', '1 or more'],
    ['uncachedCost', ms.uncached / ms.plain, 'uncached cells over plain components', '1.1 or less'],
    ['coldCost', cold.cached / cold.plain, 'a cache-filling render over plain components', '1.5 or less'],
    ['growth10x', sizes.large / sizes.small, '10,000 cached cards over 1,000', '11 or less'],
    ['emptyMs', ms[''], 'an empty page'],
    ['plainMs', ms.plain, '1,000 plain cards'],
    ['cachedMs', ms.cached, '1,000 cached cards'],
    ...(await bytesSent(page, 'Kb', 'sent')),
  ]
}

async function besideUseCache({ page }) {
  await assertSameMarkup(page, 'plain', ['cached', USE_CACHE])
  const ms = await raceRoutes(page, ['plain', 'cached', USE_CACHE], 1000)
  return [
    [
      'cachedVsUseCache',
      ms[USE_CACHE] / ms.cached,
      "times faster than 'use cache' on each card",
      '8 or more',
    ],
    [
      'cachedVsPlainCacheComponents',
      ms.plain / ms.cached,
      'times faster than plain, with cacheComponents on',
    ],
  ]
}

async function compressed({ page }) {
  const ms = await raceRoutes(page, ['plain', 'cached'], 1000, { warmUp: 15 })
  return [
    ['cachedVsPlainGzip', ms.plain / ms.cached, "times faster than plain, with Next's gzip on"],
    ...(await bytesSent(page, 'GzipKb', 'sent with gzip')),
  ]
}

async function memory({ page, url }) {
  const readings = []
  for (let request = 1; request <= 10_000; request++) {
    await page('cached', 2, request)
    if (request % 5000 === 0) readings.push(await (await fetch(`${url}/heap`, { method: 'POST' })).json())
  }
  const [half, end] = readings
  assert(half.bytes > 0.99 * half.maxBytes, 'The cache should be full by the first reading.')
  return [
    ['heapMbAt5000', half.heap / MIB, 'heap after 5,000 requests with distinct keys, 4 MiB limit'],
    ['heapMbAt10000', end.heap / MIB, 'the same after 10,000', 'flat'],
  ]
}

const raceRoutes = (page, routes, count, options) =>
  race(Object.fromEntries(routes.map((route) => [route, () => page(route, count)])), options)

const bytesSent = (page, suffix, meaning) =>
  Promise.all(
    ['plain', 'cached'].map(async (route) => {
      const { length } = await page(route, 1000)
      return [route + suffix, length / 1000, `kB ${meaning} for 1,000 ${route} cards`]
    }),
  )

async function assertSameMarkup(page, reference, routes) {
  const markup = async (route) =>
    /<section>.*<\/section>/s.exec(await page(route, 1000))[0].replaceAll('<!-- -->', '')
  const expected = await markup(reference)
  assert.equal(expected.split('<article').length - 1, 1000)
  for (const route of routes)
    assert((await markup(route)) === expected, `/${route} differs from /${reference}.`)
}

async function withServer(project, env, measure) {
  const { url, stop } = await project.start(env)
  const page = (route, count, version = 0) => download(`${url}/${route}?count=${count}&version=${version}`)
  return measure({ page, url }).finally(stop)
}
