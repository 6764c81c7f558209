import { readFileSync } from 'node:fs'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { nextApp } from '../../support/next-app'
import { hydrated, MODES, visit } from '../support/browser'
import { clientComponentTests } from './production/client-components'
import { interplayTests } from './production/interplay'

const SETUPS = [
  { bundler: 'turbopack', cacheComponents: false, shared: false, reactCompiler: false },
  { bundler: 'turbopack', cacheComponents: true, shared: true, reactCompiler: true },
  { bundler: 'webpack', cacheComponents: false, shared: true, reactCompiler: false },
  { bundler: 'webpack', cacheComponents: true, shared: false, reactCompiler: false },
]

describe.each(SETUPS)(
  'built by $bundler, cacheComponents $cacheComponents, shared cache $shared, compiler $reactCompiler',
  (setup) => {
    let project, server
    beforeAll(async () => {
      project = nextApp('tests/browser/next/fixture', `${setup.bundler}-${setup.cacheComponents}`, setup)
      await project.build()
      server = await project.start(setup.shared ? { SHARED_CACHE: '1' } : {})
    })
    afterAll(async () => {
      await server?.stop()
      project.remove()
    })

    const open = (path, { viewer = 'Ann', ...options } = {}) =>
      visit(path, { baseURL: server.url, extraHTTPHeaders: { cookie: `viewer=${viewer}` }, ...options })
    const write = async (title) =>
      (await fetch(`${server.url}/write`, { method: 'POST', body: title })).json()
    const text = async (path) => (await fetch(server.url + path)).text()

    clientComponentTests({ setup, open, write, url: () => server.url })
    interplayTests({ setup, open, url: () => server.url })

    test('a page of cached cells is prerendered, and expiry ends it', async () => {
      const { routes } = JSON.parse(readFileSync(`${project.cwd}/.next/prerender-manifest.json`, 'utf8'))
      expect(routes['/timed'].initialRevalidateSeconds).toBeGreaterThan(500)
      expect(routes['/timed'].initialRevalidateSeconds).toBeLessThanOrEqual(600)
      expect(readFileSync(`${project.cwd}/.next/server/app/static.html`, 'utf8')).toContain('>First</h1>')

      for (const title of ['Second', 'Third']) {
        await write(title)
        expect(await text('/static')).toContain(`>${title}</h1>`)
      }
    })

    test('two viewers share a cached cell, and each sees only their own live, slotted and varied parts', async () => {
      const draws = new Set()
      for (const viewer of ['Ann', 'Bo', 'Ann']) {
        const page = await open('/dynamic', { viewer, javaScript: false })
        expect(await page.locator('#slot, #live, #varied').allInnerTexts()).toEqual([viewer, viewer, viewer])
        draws.add(await page.locator('#draws').innerText())
      }
      expect(draws.size).toBe(1)
    })

    test('a cached cell that turns out to need the request leaves the static shell', async () => {
      const page = await open('/shell', { viewer: 'Cy' })
      await expect.poll(() => page.locator('#live, #varied').allInnerTexts()).toEqual(['Cy', 'Cy'])
    })

    test('cookies and headers are refused in a cached cell, also through React.cache', async () => {
      const page = await open('/leak')
      expect(await page.getByRole('listitem').allInnerTexts()).toEqual([
        expect.stringContaining('Cell "direct" is cached but read cookies().'),
        expect.stringContaining('Cell "remembered" is cached but read cookies().'),
        expect.stringContaining('Cell "nested" is cached but read headers().'),
      ])
    })

    test('the request is read once for a render, when a cell first wants it', async () => {
      const before = await write()
      const page = await open('/lazy', { javaScript: false })
      expect(await page.getByRole('listitem').allInnerTexts()).toEqual(['Ann', 'Ann', 'Ann', 'Ann', 'used'])
      // With partial prefetching, Next renders the page a second time for the browser's router.
      expect((await write()).sessionReads).toBe(before.sessionReads + (setup.cacheComponents ? 2 : 1))
    })

    test('on a hit, client components hydrate, CSS modules apply, and links navigate client-side', async () => {
      await text('/dynamic')
      const page = await open('/dynamic')
      await page.getByRole('button', { name: 'Clicks 0' }).click()
      await page.getByRole('button', { name: 'Clicks 1' }).waitFor()
      expect(await page.locator('h1').evaluate((title) => getComputedStyle(title).color)).toBe('rgb(1, 2, 3)')

      await page.evaluate(() => (window.sameDocument = true))
      for (const [name, path, stays] of [
        ['Plain link', '/lazy', true],
        ['Next link', '/stream', true],
        ['Reloading link', '/lazy', false],
      ]) {
        await page.getByRole('link', { name }).click()
        await page.waitForURL(path)
        await hydrated(page)
        expect(await page.evaluate(() => Boolean(window.sameDocument)), name).toBe(stays)
        await page.goBack()
      }
    })

    test('items of a cached collection keep their text, and their state when they move', async () => {
      const items = ['a', '</script>`^', 'c']
      const page = await open(`/list?${new URLSearchParams({ items })}`)
      expect(await page.locator('ol li').allInnerTexts()).toEqual(items)
      expect(await page.locator('ul p').allInnerTexts()).toEqual(['Ann', 'Ann', 'Ann'])

      await page.getByRole('button', { name: 'Likes of a' }).click()
      await page.getByRole('link', { name: 'Reverse' }).click()
      await expect
        .poll(() => page.getByRole('button').allInnerTexts())
        .toEqual(['Likes of c 0', 'Likes of </script>`^ 0', 'Likes of a 1'])
    })

    test.each(MODES)('an action in a cached cell expires it at once, $mode', async ({ mode, javaScript }) => {
      const page = await open('/dynamic', { javaScript })
      await page.getByLabel('Title').fill(mode)
      await page.keyboard.press('Enter')
      await page.getByRole('heading', { name: mode }).waitFor()
      expect(await text('/static')).toContain(`>${mode}</h1>`)
    })

    test('a loading view is streamed first, and a failing child leaves the page standing', async () => {
      const response = await fetch(`${server.url}/stream`)
      expect(response.status).toBe(200)
      expect(await response.text()).toMatch(/<p>Waiting<\/p>.*<p>Unavailable<\/p>.*<p>Arrived<\/p>/s)
    })
  },
)
