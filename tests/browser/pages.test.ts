import { describe, expect, onTestFinished, test } from 'vitest'
import { signUp } from './support/account'
import { app, axeViolations, MODES, visit } from './support/browser'

const PAGES = ['/albums/1', '/artists/1']

describe.each(MODES)('$mode', ({ javaScript }) => {
  test('an album page shows its tracks and reviews, and leads to the artist and back', async () => {
    const page = await visit('/albums/1', { javaScript })
    const title = await page.getByRole('heading', { level: 1 }).innerText()
    expect(await page.title()).toBe(`${title} · Liner Notes`)
    expect(await page.getByRole('region', { name: 'Tracks' }).getByRole('rowheader').count()).toBeGreaterThan(
      2,
    )
    expect(await page.getByRole('region', { name: 'Reviews' }).getByRole('listitem').count()).toBeGreaterThan(
      0,
    )

    await page.locator('main a[href^="/artists/"]').click()
    await page.waitForURL(/\/artists\/\d+$/)
    await page.getByRole('link', { name: title }).click()
    await page.waitForURL('/albums/1')
  })

  test('a used link says so, and leads on', async () => {
    const page = await visit('/confirm?token=used', { javaScript, allow: [/404/] })
    await page.getByRole('heading', { name: 'Link not found' }).waitFor()
    await page.getByRole('main').getByRole('link', { name: 'Log in' }).click()
    await page.waitForURL('/login')
  })

  test.each(['/albums/999999', '/albums/100%', '/nowhere'])('%s says that it is missing', async (path) => {
    const page = await visit(path, { javaScript, allow: [/404/] })
    await page.getByRole('heading', { name: 'Page not found' }).waitFor()
    expect(await page.getByRole('link', { name: 'Browse albums' }).getAttribute('href')).toBe('/albums')
  })
})

test.each([
  '/albums/999999',
  '/albums/abc',
  '/albums/1.5',
  '/albums/99999999999999999999',
  '/artists/0',
  '/albums/100%',
  '/api/albums/%FF',
  '/nowhere',
])('%s answers 404', async (path) => {
  expect((await fetch(app.url + path)).status).toBe(404)
})

test('an album with many reviews shows the newest, and leads to the rest', async () => {
  const { email, password } = await signUp(await visit('/signup', { javaScript: false }))
  const member = { authorization: `Basic ${btoa(`${email}:${password}`)}` }
  const post = (path, body, headers) =>
    fetch(app.url + path, {
      method: 'POST',
      body: JSON.stringify(body),
      headers: { 'content-type': 'application/json', ...headers },
    })
  const album = { title: 'Much discussed', artistId: 1, tracks: [{ name: 'Ebb', seconds: 200 }] }
  const { id } = await (await post('/api/albums', album, member)).json()
  onTestFinished(() => fetch(`${app.url}/api/albums/${id}`, { method: 'DELETE', headers: member }))
  for (let number = 1; number <= 51; number++) {
    const review = { author: 'Fan', rating: 4, body: `Opinion ${number}` }
    await post(`/api/albums/${id}/reviews`, review, { 'x-forwarded-for': `192.0.2.${number}` })
  }

  for (const { javaScript } of MODES) {
    const page = await visit(`/albums/${id}`, { javaScript })
    expect(
      await page
        .getByText(/^Opinion/)
        .first()
        .innerText(),
    ).toBe('Opinion 51')
    await page.getByRole('link', { name: 'All 51 reviews' }).click()
    await page.getByRole('link', { name: 'Page 3' }).click()
    await page.getByText('Opinion 1', { exact: true }).waitFor()
  }
})

test('an album can be embedded as a snippet without scripts', async () => {
  const response = await fetch(`${app.url}/albums/1/embed`)
  expect(response.headers.get('content-type')).toBe('text/html; charset=utf-8')
  expect(await response.text()).toMatch(/^<div style=(?!.*<script).*<a href="\/albums\/1"/)
  expect((await fetch(`${app.url}/albums/999999/embed`)).status).toBe(404)
})

test('the keyboard reaches the content first, and opens a card', async () => {
  const page = await visit('/artists/1')
  await page.keyboard.press('Tab')
  expect(await page.locator(':focus').innerText()).toBe('Skip to content')
  for (const key of ['Enter', 'Tab', 'Enter']) await page.keyboard.press(key)
  await page.waitForURL(/\/albums\/\d+$/)
})

describe.each(['light', 'dark'])('in %s colours on a phone', (colorScheme) => {
  test.each(PAGES)('%s fits the screen and passes axe', async (path) => {
    const page = await visit(path, { colorScheme, viewport: { width: 360, height: 740 } })
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360)
    expect(await axeViolations(page)).toEqual([])
  })
})
