import assert from 'node:assert/strict'
import { nextApp } from '../../support/next-app'
import { freePort } from '../../support/process'
import { root } from '../../support/server'
import { mainThreadTimes } from '../browser-time'
import { download } from '../download'
import { race } from '../measure'

const USE_CACHE = 'only-with-cache-components'
const LIMIT = 32 * 1024 * 1024
const FASTER = 'times faster than plain server components'

export default async function realCards() {
  const [off, on] = [false, true].map((cacheComponents) =>
    nextApp('tests/bench/real-cards', `bench-real-${cacheComponents}`, { cacheComponents }),
  )
  for (const project of [off, on]) await project.build()
  const figures = [
    ...(await withServer(off, {}, lists)),
    ...(await withServer(on, {}, besideUseCache)),
    ...(await withServer(off, { COMPRESS: '1' }, compressed)),
    ...(await withServer(off, { CACHE_BYTES: String(LIMIT) }, memory)),
    ...(await withServer(off, {}, inBrowser)),
  ]
  for (const project of [off, on]) project.remove()
  return figures.map(([name, value, meaning, target]) => ({ name, value, meaning, target }))
}

async function lists({ page, navigation, cpuMs }) {
  await assertSameMarkup(page, 'plain', ['cached', 'one-by-one'])
  await assertSameMarkup(page, 'plain-live', ['live'])
  const few = await cpuMs(page, ['', 'plain', 'cached', 'one-by-one', 'plain-live', 'live'], 48)
  const many = await cpuMs(page, ['plain', 'cached', 'one-by-one'], 500)
  const moved = await cpuMs(navigation, ['plain', 'cached'], 48)
  // A version that was never asked for makes every card a miss. It runs last, since it evicts the warm entries.
  let version = 0
  const cold = await cpuMs((route, count) => page(route, count, ++version), ['plain', 'cached'], 48)
  return [
    ['realCards48', few.plain / few.cached, `${FASTER}, 48 real cards`, '2.5 or more'],
    ['realCards500', many.plain / many.cached, 'the same for 500', '5 or more'],
    ['realCardsLive', few['plain-live'] / few.live, '48, each with an uncached part', '2 or more'],
    ['realCardsByMap48', few.plain / few['one-by-one'], '48, from map() instead of Collection'],
    ['realCardsByMap500', many.plain / many['one-by-one'], '500, from map() instead of Collection'],
    ['realCardsNavigation', moved.plain / moved.cached, '48, on a client-side navigation'],
    ['realCardsCold', cold.cached / cold.plain, 'a cache-filling render of 48 over plain', '1.3 or less'],
    ['realEmptyMs', few[''], "the server's processor time for an empty page"],
    ['realPlain48Ms', few.plain, 'for 48 plain cards'],
    ['realCached48Ms', few.cached, 'for 48 cached cards'],
    ['realPlain500Ms', many.plain, 'for 500 plain cards'],
    ['realCached500Ms', many.cached, 'for 500 cached cards'],
  ]
}

async function besideUseCache({ page, cpuMs }) {
  await assertSameMarkup(page, 'plain', ['cached', USE_CACHE])
  const ms = await cpuMs(page, ['plain', 'cached'], 500)
  // Apart and last, since it leaves garbage that the next contender would pay for.
  const other = await cpuMs(page, ['cached', USE_CACHE], 500)
  return [
    ['realCardsCacheComponents', ms.plain / ms.cached, '500, with cacheComponents on in both', '4 or more'],
    [
      'realCardsVsUseCache',
      other[USE_CACHE] / other.cached,
      "500, times faster than 'use cache' on each card",
    ],
  ]
}

async function compressed({ page }) {
  const ratio = async (count) => (await page('cached', count)).length / (await page('plain', count)).length
  return [
    ['realCardsGzip', await ratio(48), 'gzipped bytes of 48 cached cards over plain', '1 or less'],
    ['realCardsGzip500', await ratio(500), 'the same for 500', '1 or less'],
  ]
}

async function memory({ page, probe }) {
  for (const route of ['plain', 'cached', 'one-by-one'])
    for (let time = 0; time < 30; time++) await page(route, 48)
  const before = await probe('heap')
  for (let version = 1; version <= 50; version++)
    await page(version % 2 ? 'cached' : 'one-by-one', 200, version)
  const after = await probe('heap')
  assert(after.cacheBytes > 0.99 * LIMIT, 'The cache should be full.')
  const growth = after.heapUsed + after.external - before.heapUsed - before.external
  return [
    ['realCardsMemory', growth / LIMIT, 'memory that a full cache adds, over maxCacheBytes', '1 or less'],
  ]
}

async function inBrowser({ url }) {
  async function ratio(count, rounds) {
    const urls = { plain: `${url}/plain?count=${count}`, cached: `${url}/cached?count=${count}` }
    const ms = await mainThreadTimes(urls, { rounds, warmUp: 1 })
    return ms.cached / ms.plain
  }
  return [
    ['realCardsBrowser', await ratio(48, 21), 'main-thread time until 48 work, over plain', '1 or less'],
    ['realCardsBrowser500', await ratio(500, 9), 'the same for 500', '1 or less'],
  ]
}

async function assertSameMarkup(page, reference, routes) {
  const markup = async (route) => /<section>.*<\/section>/s.exec(await page(route, 48))[0]
  const expected = await markup(reference)
  assert.equal(expected.split('<article').length - 1, 48)
  // Twice, for a miss and a hit.
  for (const route of [...routes, ...routes])
    assert((await markup(route)) === expected, `/${route} differs from /${reference}.`)
}

async function withServer(project, env, measure) {
  const PROBE_PORT = String(await freePort())
  const NODE_OPTIONS = `--expose-gc --import "${root}tests/bench/app/probe.js"`
  const { url, stop } = await project.start({ ...env, PROBE_PORT, NODE_OPTIONS })
  const probe = async (command) => JSON.parse(await download(`http://127.0.0.1:${PROBE_PORT}/${command}`))
  const clock = async () => (await probe('time')).cpuMs
  const page = (route, count, version = 0) => download(`${url}/${route}?count=${count}&version=${version}`)

  // Next sends a navigation on to the address that its headers call for.
  const addresses = {}
  async function navigation(route, count) {
    const headers = { rsc: '1' }
    addresses[route] ??= (await fetch(`${url}/${route}?count=${count}`, { method: 'HEAD', headers })).url
    return download(addresses[route], headers)
  }

  /** The server's processor time for one answer. A turn is several, so that it pays for its own garbage. */
  async function cpuMs(request, routes, count) {
    const answers = count > 100 ? 4 : 20
    const turn = (route) => async () => {
      for (let answer = 0; answer < answers; answer++) await request(route, count)
    }
    const contenders = Object.fromEntries(routes.map((route) => [route, turn(route)]))
    const ms = await race(contenders, { clock, rounds: 13, warmUp: 5 })
    return Object.fromEntries(routes.map((route) => [route, ms[route] / answers]))
  }
  return measure({ url, page, probe, navigation, cpuMs }).finally(stop)
}
