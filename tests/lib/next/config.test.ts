import { withCellway } from 'cellway/config'
import loadCustomRoutes from 'next/dist/lib/load-custom-routes'
import { getPathMatch } from 'next/dist/shared/lib/router/utils/path-match'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { withRelay } from '@/lib/next/config/rewrites'
import { routesOf } from '@/lib/next/config/routes'
import { scratch, writeFiles } from '../../package/support'

const FORM = { 'content-type': 'multipart/form-data; boundary=a' }
const ROUTER = { rsc: '1' }

/** Whether Next, after checking the rules as a build does, would send this request to the relay. */
async function isRelayed(routes, path, headers, own = []) {
  const made = withRelay(own, { pages: [], ...routes, handlers: ['/form-relay', ...routes.handlers] })
  const { rewrites } = await loadCustomRoutes({ rewrites: async () => made, experimental: {} })
  const holds = ({ key, value = '.*' }) => key in headers && new RegExp(`^${value}$`).test(headers[key])
  const rule = Object.values(rewrites)
    .flat()
    .find(
      ({ source, has = [], missing = [] }) =>
        getPathMatch(source, { strict: true })(path) && has.every(holds) && !missing.some(holds),
    )
  return rule?.destination === '/form-relay'
}

describe('the rewrites', () => {
  const routes = {
    pages: ['/', '/[slug]', '/files/new', '/docs/[[...rest]]'],
    handlers: ['/upload', '/files/[name]', '/feed.xml', '/docs/raw/[...path]', '/größe', '/api/secret'],
  }

  test.each(['/', '/about', '/uploads', '/files/new', '/feedaxml', '/docs', '/docs/raw', '/upload/a'])(
    "take a form to the page %s, but not the router's requests",
    async (path) => {
      expect(await isRelayed(routes, path, FORM)).toBe(true)
      for (const headers of [
        ROUTER,
        { ...FORM, 'next-action': '1' },
        { ...FORM, 'cellway-relayed': '1' },
        {},
      ])
        expect(await isRelayed(routes, path, headers)).toBe(false)
    },
  )

  test.each(['/upload', '/files/a.png', '/feed.xml', '/docs/raw/a/b', '/gr%C3%B6%C3%9Fe'])(
    "leave an upload to the handler %s, but keep the router's fetch from it",
    async (path) => {
      expect([await isRelayed(routes, path, FORM), await isRelayed(routes, path, ROUTER)]).toEqual([
        false,
        true,
      ])
    },
  )

  test('keep a page under a handler that takes all else', async () => {
    const all = { pages: ['/', '/songs/[id]'], handlers: ['/[...rest]'] }
    const asked = ['/', '/songs/1', '/songs'].map((path) => isRelayed(all, path, ROUTER))
    expect(await Promise.all(asked)).toEqual([false, false, true])
  })

  test('hold for hundreds of handlers', async () => {
    const handlers = Array.from({ length: 500 }, (_, at) => `/reports/monthly-${at}/[id]/export`)
    expect(await isRelayed({ handlers }, '/reports/monthly-499/1/export', ROUTER)).toBe(true)
  })

  test("keep the app's own in their order, and name no route under /api", () => {
    const [a, b, c] = ['/a', '/b', '/c'].map((source) => ({ source, destination: 'https://other.example' }))
    const found = { ...routes, handlers: [...routes.handlers, '/form-relay'] }
    const made = withRelay({ beforeFiles: [a], afterFiles: [b], fallback: [c] }, found)
    expect([made.beforeFiles[0], made.afterFiles, made.fallback]).toEqual([a, [b], [c]])
    expect(withRelay([a, b], found).afterFiles).toEqual([a, b])
    expect(JSON.stringify(made)).not.toContain('secret')
  })

  test("are left out of an app that lacks the relay's route", () => {
    expect(withRelay([], routes)).toEqual([])
  })
})

const root = scratch()

test('routes are read from the folders, less groups, slots and private ones', () => {
  const files = [
    'page.tsx',
    '(a)/@b/songs/[id]/page.js',
    '(a)/up/route.ts',
    '_own/route.ts',
    'up/route.test.ts',
  ]
  writeFiles(join(root, 'src/app'), Object.fromEntries(files.map((file) => [file, ''])))
  expect(routesOf(root)).toEqual({ pages: ['/songs/[id]', '/'], handlers: ['/up'] })
  expect(routesOf(root, ['test.ts'])).toEqual({ pages: [], handlers: ['/up'] })
})

test('an object, a promise and a function each stay what they were, with their own settings', async () => {
  const own = { cacheComponents: true, env: { A: '1' }, serverExternalPackages: ['a'] }
  const expected = { ...own, serverExternalPackages: ['a', '@electric-sql/pglite'] }
  expect(withCellway(own)).toMatchObject(expected)
  expect(await withCellway(Promise.resolve(own))).toMatchObject(expected)
  expect(await withCellway(async (distDir) => ({ ...own, distDir }))('b')).toMatchObject({
    ...expected,
    distDir: 'b',
  })
})

test.each([
  [undefined, 1024 ** 2],
  ['1.5MB', 1.5 * 1024 ** 2],
  ['500 kb', 512_000],
  [1000, 1000],
])('the relay learns the body limit %j', (bodySizeLimit, bytes) => {
  const { env } = withCellway({ experimental: { serverActions: { bodySizeLimit } } })
  expect(Number(env.CELLWAY_BODY_LIMIT)).toBe(bytes)
})
