import { describe, expect, test } from 'vitest'
import { app, axeViolations, hydrated, MODES, visit } from './support/browser'

const titles = (page) => page.locator('main article a').allInnerTexts()
const artists = (page) => page.locator('main a[href^="/artists/"]:not([href$="new"])')
const click = (page, name) => page.getByRole('main').getByRole('link', { name, exact: true }).click()
const fromApi = async (query) =>
  (await (await fetch(`${app.url}/api/albums?${query}`)).json()).data.map(({ title }) => title)

describe.each(MODES)('$mode', ({ javaScript }) => {
  test('searching, sorting and paging each keep what the others chose', async () => {
    const page = await visit('/albums?perPage=3&page=2', { javaScript })
    await page.getByRole('searchbox').fill('E')
    await page.getByRole('searchbox').press('Enter')
    await page.waitForURL(/title=E.*perPage=3$/)
    await click(page, 'Year')
    await page.waitForURL(/sort=-year/)
    await click(page, 'Next')
    await page.waitForURL(/page=2/)

    await expect.poll(() => titles(page)).toEqual(await fromApi('title=e&sort=-year&perPage=3&page=2'))
    expect(await page.getByRole('searchbox').inputValue()).toBe('E')
  })

  test('a genre narrows the list, and "Show all" clears the form', async () => {
    const page = await visit('/albums', { javaScript })
    await page.getByLabel('Genre').selectOption('Metal')
    if (!javaScript) await page.getByRole('button', { name: 'Search' }).click()
    await expect.poll(() => titles(page)).toEqual(await fromApi('genre=Metal'))
    await click(page, 'Show all')
    await expect.poll(() => page.getByLabel('Genre').inputValue()).toBe('')
  })

  test('markup in a search stays text, and a page past the end leads back', async () => {
    const search = '"><script>console.error(1)</script>'
    const page = await visit(`/albums?title=${encodeURIComponent(search)}`, { javaScript })
    await page.getByText('No album matches your search.').waitFor()
    expect(await page.getByRole('searchbox').inputValue()).toBe(search)

    await page.goto('/albums?page=999')
    await click(page, 'Previous')
    await expect.poll(() => titles(page)).not.toEqual([])
  })

  test('"Load more" adds the next artists, or goes to them', async () => {
    const page = await visit('/artists?perPage=4', { javaScript })
    const first = await artists(page).allInnerTexts()
    await click(page, 'Load more')
    await expect.poll(async () => first.includes(await artists(page).last().innerText())).toBe(false)
    expect(await artists(page).count()).toBe(javaScript ? 8 : 4)
    expect(page.url().includes('page=2')).toBe(!javaScript)
  })
})

test('results follow the typing, which keeps its focus and its spaces', async () => {
  const page = await visit('/albums')
  const history = () => page.evaluate(() => window.history.length)
  const before = await history()
  await page.getByRole('searchbox').pressSequentially('estacao ')
  await expect.poll(() => titles(page)).toEqual(['Estação das Mangas'])
  await page.keyboard.type('dxs', { delay: 230 })
  await page.getByText('No album matches your search.').waitFor()
  await page.waitForURL(/title=estacao\+dxs$/)
  expect([await page.getByRole('searchbox').inputValue(), await history()]).toEqual(['estacao dxs', before])
})

test('a card shows the whole of a long name', async () => {
  const page = await visit('/albums', { viewport: { width: 340, height: 700 } })
  for (const [path, name] of [
    ['/albums', 'main article a'],
    ['/artists', 'main a[href^="/artists/"] span:nth-child(2)'],
  ]) {
    await page.goto(path)
    await hydrated(page)
    const lines = await page
      .locator(name)
      .first()
      .evaluate((element) => {
        element.textContent = 'Live at the Royal Albert Hall with the London Symphony Orchestra '.repeat(2)
        return element.offsetHeight / parseFloat(getComputedStyle(element).lineHeight)
      })
    expect(lines).toBeGreaterThan(3)
  }
})

test('the artists that were loaded are still there after going back', async () => {
  const page = await visit('/artists?perPage=4')
  await click(page, 'Load more')
  await artists(page).nth(7).click()
  await page.waitForURL(/\/artists\/\d+$/)
  await page.goBack()
  await expect.poll(() => artists(page).count()).toBe(8)
})

test("someone else's review appears without a reload, and nothing is fetched before that", async () => {
  const page = await visit('/artists')
  const context = page.context()
  await context.clock.install()
  const requests = []
  context.on('request', (request) => request.resourceType() === 'fetch' && requests.push(request.url()))
  const pages = [page, await context.newPage()]
  await pages[0].goto('/albums/2')
  await pages[1].goto('/reviews')
  await Promise.all(pages.map(hydrated))

  const body = `Heard it at ${Date.now()}`
  const response = await fetch(`${app.url}/api/albums/2/reviews`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ author: 'Elsewhere', rating: 3, body }),
  })
  expect([response.status, requests]).toEqual([201, []])

  await context.clock.fastForward(16_000)
  for (const each of pages) await each.getByText(body).waitFor({ timeout: 8000 })

  // The form expires the cell's tag, and its render takes over from the refreshed one.
  await page.getByLabel('Your name').fill('Here')
  await page.locator('[name=rating][value="4"]').check({ force: true })
  await page.locator('[name=body]').fill(`Also: ${body}`)
  await page.locator('form:has([name=body]) button').last().click()
  await page.getByRole('listitem').getByText(`Also: ${body}`).waitFor({ timeout: 8000 })
})

test.each(['light', 'dark'])(
  'axe finds nothing on the lists in %s, and they fit a phone',
  async (colorScheme) => {
    const page = await visit('/albums', { colorScheme, viewport: { width: 340, height: 700 } })
    for (const path of ['/albums?perPage=2&page=7', '/artists?perPage=4', '/reviews']) {
      await page.goto(path)
      expect(await axeViolations(page)).toEqual([])
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(340)
    }
  },
)
