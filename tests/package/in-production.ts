import { once } from 'node:events'
import { createServer } from 'node:http'
import { join } from 'node:path'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { hydrated, MODES, visit } from '../browser/support/browser'
import { startServer } from '../support/server'

const FAILED_LOAD = /status of (404|500)/
// In production React hides a server error's message, and Next logs what is left.
const SERVER_ERROR = /Server Components render|Minified React error #(441|419)/

/** What must hold in a production build of an app that has `addShop`'s pages and a scaffold of songs. */
export function checkInProduction(
  app,
  { base = '', start = ['node_modules/next/dist/bin/next', 'start'] } = {},
) {
  let server, checkout
  const serve = (env) =>
    startServer(start, { cwd: app, path: `${base}/done`, env: { BASE_PATH: base, ...env } })
  const at = (path) => `${server.url}${base}${path}`
  const get = (path, init?) => fetch(at(path), { redirect: 'manual', ...init })
  const heading = (page, name) => page.getByRole('heading', { name }).waitFor()

  beforeAll(async () => {
    const other = createServer((_, response) => response.end('Pay here')).listen(0, '127.0.0.1')
    await once(other, 'listening')
    checkout = { url: `http://127.0.0.1:${other.address().port}`, close: () => other.close() }
    server = await serve({ CHECKOUT: checkout.url })
  })
  afterAll(async () => {
    checkout.close()
    await server.stop()
  })

  async function send(page, button = 'Send') {
    await page.getByRole('textbox', { name: 'Note' }).fill('Hello')
    await page.getByRole('button', { name: button }).click()
  }

  describe('statuses', () => {
    test.each([
      ['/songs', 200],
      ['/songs/99', 404],
      ['/songs/99/edit', 404],
      ['/songs/100%', 404],
      ['/songs/%E0%A4%A/edit', 404],
      ['/confirm', 404],
      ['/members', 307],
      ['/broken', 500],
    ])('%s is a %i, for GET and HEAD, a browser and a crawler', async (path, status) => {
      const answers = [
        get(path),
        get(path, { method: 'HEAD' }),
        get(path, { headers: { 'user-agent': 'Twitterbot' } }),
      ]
      expect((await Promise.all(answers)).map((answer) => answer.status)).toEqual([status, status, status])
    })

    test("a guest's redirect names the page, with its query", async () => {
      const { headers } = await get('/members?tab=a%26b')
      expect(headers.get('location')).toBe(`${base}/login?next=%2Fmembers%3Ftab%3Da%2526b`)
    })

    test('a static page is served from the build', async () => {
      const { headers } = await get('/done')
      expect([headers.get('x-nextjs-cache'), headers.get('cache-control')]).toEqual([
        'HIT',
        expect.stringContaining('s-maxage'),
      ])
    })
  })

  describe.each(MODES)('$mode', ({ javaScript }) => {
    const open = (path, options?) => visit(at(path), { javaScript, allow: [FAILED_LOAD], ...options })

    test.each([['its address'], ['a plain link', '/members?tab=2'], ["Next's Link", 'Members, by Link']])(
      'a guest who comes to a page by %s logs in, and is on that page',
      async (_, link) => {
        const page = await open(link ? '/links' : '/members?tab=2')
        if (link) await page.getByRole('link', { name: link }).click()
        await page.waitForURL(at('/login?next=%2Fmembers%3Ftab%3D2'))
        await send(page, 'Log in')
        await heading(page, 'Members')
        await page.waitForTimeout(500)
        expect(page.url()).toBe(at('/members?tab=2'))
      },
    )

    test('a guest who sends a form is led to log in, and keeps the input', async () => {
      const page = await open('/notes?a=1')
      await send(page)
      const login = '/login?next=%2Fnotes%3Fa%3D1'
      if (javaScript) return page.waitForURL(at(login))
      expect(await page.getByRole('link', { name: 'Log in' }).getAttribute('href')).toBe(base + login)
      expect(await page.getByLabel('Note').inputValue()).toBe('Hello')
    })

    test('a refused form shows its error in its own page', async () => {
      const page = await open('/announce')
      await page.getByRole('button', { name: 'Send' }).click()
      await page.getByRole('link', { name: "Note can't be blank" }).waitFor()
    })

    test("a used link shows the app's own not-found.tsx, in its styles", async () => {
      const page = await open('/confirm')
      const title = page.getByRole('heading', { name: 'This link has been used' })
      await expect.poll(() => title.evaluate((node) => getComputedStyle(node).color)).toBe('rgb(150, 0, 0)')
      await page.getByRole('link', { name: 'Log in' }).click()
      await page.waitForURL(at('/login'))
    })

    test('a missing record says so', async () => {
      const page = await open('/songs/99')
      await heading(page, javaScript ? 'This page could not be found' : 'Page not found')
      if (javaScript) return
      await page.getByRole('link', { name: 'Go to the home page' }).click()
      await page.waitForURL(at(base ? '' : '/'))
    })

    test('a page says so when its database is down, or its layout fails', async () => {
      const down = await serve({ DATA_DIR: join(app, 'package.json/data') })
      onTestFinished(down.stop)
      for (const url of [`${down.url}${base}/songs`, at('/broken')]) {
        expect((await fetch(url)).status).toBe(500)
        const page = await visit(url, { javaScript, hydrates: false, allow: [FAILED_LOAD, SERVER_ERROR] })
        await heading(page, javaScript ? /couldn.t load|Application error/ : 'Something went wrong')
        if (!javaScript) expect(await page.getByRole('link').allTextContents()).toContain('Try again')
      }
    })

    test.each([
      ['/done', '/done'],
      ['?saved=1', '/orders/new?saved=1'],
      ['./done', '/orders/done'],
      ['../../../done', '/done'],
      // With JavaScript, older releases of Next drop a fragment.
      ...(javaScript ? [] : [['/done#top', '/done#top']]),
      ['/done?q=rock;roll', javaScript ? '/done?q=rock%3Broll' : '/done?q=rock;roll'],
      ['/done?q=東京', '/done?q=%E6%9D%B1%E4%BA%AC'],
      ['https://other.example/done', '/'],
      ['//other.example', '/'],
    ])('the redirect %s leads to %s', async (to, path) => {
      const page = await open(`/orders/new?${new URLSearchParams({ to })}`)
      await send(page)
      await expect.poll(() => page.url().replace(/\/$/, '')).toBe(at(path).replace(/\/$/, ''))
    })

    test('a redirect leaves the site for an origin that is allowed', async () => {
      const page = await open(`/orders/new?to=${checkout.url}/pay?id=7`)
      await send(page)
      await expect.poll(() => page.url()).toBe(`${checkout.url}/pay?id=7`)
    })

    test("Next's own redirect() in onSuccess leads to the same address", async () => {
      const page = await open('/thanks')
      await send(page)
      await heading(page, 'Done')
      expect(decodeURIComponent(page.url())).toBe(at('/done?by=a;b'))
    })

    test("a scaffold's links and its form lead to its pages", async () => {
      const page = await open('/songs')
      await page.getByRole('link', { name: 'New song' }).click()
      await heading(page, 'New song')
      if (javaScript) await hydrated(page)
      const title = crypto.randomUUID()
      await page.getByRole('textbox', { name: 'Title' }).fill(title)
      await page.getByLabel('Seconds').filter({ visible: true }).fill('200')
      await page.getByRole('button', { name: 'Save' }).click()
      await page.getByText('Song created').filter({ visible: true }).waitFor()
      await page.getByRole('link', { name: 'All songs' }).click()
      await page.getByRole('link', { name: title }).click()
      await heading(page, title)
    })

    test.each(['/api/export', '/files/songs.txt', '/download'])(
      'a link to %s runs its handler once',
      async (name) => {
        const before = Number((await (await get('/api/export')).text()).split(' ')[1])
        const page = await open('/links')
        await page.getByRole('link', { name }).click()
        await expect.poll(() => page.textContent('body')).toBe(`Export ${before + 1}`)
      },
    )
  })

  describe('the router', () => {
    test.each([
      ['/done', 'Done'],
      ['/songs/99', 'This page could not be found'],
    ])('follows a plain link to %s without a reload', async (name, title) => {
      const page = await visit(at('/links'), { allow: [FAILED_LOAD] })
      await page.evaluate(() => (window.stayed = true))
      await page.getByRole('link', { name }).click()
      await heading(page, title)
      expect(await page.evaluate(() => window.stayed)).toBe(true)
    })

    test.each([
      ['expires a tag', '/restock?expire', 'Cached stock'],
      ['expires nothing', '/restock', 'Live stock'],
    ])('drops a prefetched page after an action that %s', async (_, path, name) => {
      const before = Number(/Stock: (?:<!-- -->)?(\d+)/.exec(await (await get('/stock/live')).text())[1])
      const page = await visit(at(path))
      await page.waitForLoadState('networkidle')
      await send(page)
      await expect.poll(() => page.getByLabel('Note').inputValue()).toBe('')
      await page.getByRole('link', { name }).click()
      await expect.poll(() => page.getByRole('heading').textContent()).toBe(`Stock: ${before + 1}`)
    })

    test('a prefetch leaves a flash for the visit', async () => {
      const page = await visit(at('/announce'))
      await send(page)
      await heading(page, 'Done')
      const prefetches = [
        ...['1', '2', '3'].map((kind) => ({ rsc: '1', 'next-router-prefetch': kind })),
        { 'sec-purpose': 'prefetch' },
      ]
      for (const headers of prefetches) await page.request.get(at('/songs'), { headers })
      await page.goto(at('/songs'))
      expect(await page.locator('.cw-flash').textContent()).toBe('Noted')
    })
  })

  test.each([
    ['POST', '/files/a', false],
    ['PUT', '/files/a', false],
    ['POST', '/upload/a', true],
    ['PUT', '/upload/a', true],
  ])("a %s of 12 MB to the app's own %s arrives whole", async (method, path, relayed) => {
    const body = new FormData()
    body.set('file', new File([new Uint8Array(12e6)], 'a.bin'))
    expect(await (await get(path, { method, body })).json()).toEqual({ method, size: 12e6, relayed })
  })
}
