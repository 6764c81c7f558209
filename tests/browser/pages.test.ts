import { describe, expect, test } from 'vitest'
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

  // Next draws the page of a notFound() call in the browser, so without JavaScript only an unknown route has one.
  test('a missing page says so', async () => {
    const page = await visit(javaScript ? '/albums/999999' : '/nowhere', { javaScript, allow: [/404/] })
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
  '/nowhere',
])('%s answers 404', async (path) => {
  expect((await fetch(app.url + path)).status).toBe(404)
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
