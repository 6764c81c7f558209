import { describe, expect, test } from 'vitest'
import { signUp, submit } from './support/account'
import { axeViolations, hydrated, MODES, visit } from './support/browser'

const TITLE = 'Harbour Lights Out'
const hearts = (page, pressed) => page.getByRole('button', { name: /^Favourite: /, pressed })
const heart = (page) => page.getByRole('button', { name: `Favourite: ${TITLE}` })
const titles = (page) => page.locator('main article a').allInnerTexts()

describe.each(MODES)('$mode', ({ javaScript }) => {
  async function open(page, path) {
    await page.goto(path)
    if (javaScript) await hydrated(page)
  }

  async function press(page) {
    await Promise.all([
      page.waitForResponse((response) => response.request().method() === 'POST'),
      heart(page).click(),
    ])
    await page.locator('.cw-action[data-pending]').waitFor({ state: 'detached' })
  }

  test('a member keeps favourites of their own, on cards that all members share', async () => {
    const [page, other] = await Promise.all([
      visit('/albums', { javaScript }),
      visit('/albums', { javaScript }),
    ])
    expect(await hearts(page).count()).toBe(0)
    const [person] = await Promise.all([signUp(page), signUp(other)])

    await open(page, '/albums?title=r')
    await press(page)
    await expect.poll(() => heart(page).getAttribute('aria-pressed')).toBe('true')
    expect(page.url()).toMatch(/\/albums\?title=r$/)
    if (javaScript) expect(await axeViolations(page)).toEqual([])

    await open(other, '/albums?title=r')
    expect([await heart(other).count(), await hearts(other, true).count()]).toEqual([1, 0])

    await page.getByLabel('Show').selectOption('My favourites')
    if (!javaScript) await page.getByRole('button', { name: 'Search' }).click()
    await expect.poll(() => titles(page)).toEqual([TITLE])

    await page.getByRole('link', { name: TITLE }).click()
    await open(page, await page.locator('main header a[href^="/artists/"]').getAttribute('href'))
    expect(await heart(page).getAttribute('aria-pressed')).toBe('true')
    await press(page)
    await expect.poll(() => hearts(page, true).count()).toBe(0)

    await page.context().clearCookies()
    await open(page, '/albums?favourite=true')
    await submit(page, { email: person.email, password: person.password }, 'Log in')
    await page.getByText('No album matches your search.').waitFor()
  })
})
