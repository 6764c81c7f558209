import { beforeAll, describe, expect, test } from 'vitest'
import { startFormsApp } from '../../support/forms-app'
import { axeViolations, MODES, visit } from '../support/browser'

let url
beforeAll(async () => {
  const server = await startFormsApp()
  url = server.url
  return server.stop
})

const open = (options) => visit(`${url}/buttons/${crypto.randomUUID()}`, options)
const button = (page, name) => page.getByRole('button', { name, exact: true })
const settled = (page, name) => button(page, name).and(page.locator(':not([aria-disabled])'))
const alert = (page) => page.getByRole('main').getByRole('alert')
const refuse = (page, value) => page.context().addCookies([{ name: 'refusal', value, url }])
const isPost = (request) => request.method() === 'POST'

describe.each(MODES)('$mode', ({ javaScript }) => {
  test('a button in a cached cell counts each press, and a repeated POST once', async () => {
    const page = await open({ javaScript })
    const drawn = await page.locator('ul').getAttribute('data-drawn')
    const address = page.url()
    await page.reload({ waitUntil: 'networkidle' })
    expect(await page.locator('ul').getAttribute('data-drawn')).toBe(drawn)

    await button(page, 'River 0').click()
    const [post] = await Promise.all([page.waitForRequest(isPost), settled(page, 'River 1').click()])
    await settled(page, 'River 2').waitFor()
    expect((await page.request.fetch(post)).status()).toBe(200)
    await page.goto(address)
    await button(page, 'River 2').waitFor()
  })

  test('a refusal is told at its own button', async () => {
    const page = await open({ javaScript })
    await button(page, 'Carey 0').click()
    await page.locator('li', { hasText: 'Carey 0' }).getByText('This song is locked.').waitFor()
    expect(await alert(page).count()).toBe(1)
    await expect
      .poll(() => page.locator(':focus').textContent())
      .toBe(javaScript ? 'Carey 0' : 'This song is locked.')
    if (javaScript) expect(await axeViolations(page)).toEqual([])
  })

  test('an expired session leads to the login, and back', async () => {
    const page = await open({ javaScript, allow: [/404/] })
    const next = new URL(page.url()).pathname
    await refuse(page, 'unauthenticated')
    await button(page, 'River 0').click()
    await page.waitForURL(`${url}/login?${new URLSearchParams({ next })}`)
  })

  test.each([
    ['forbidden', 'You are not allowed to do this.'],
    ['notFound', 'This no longer exists.'],
  ])('a delete that is %s says so, though its button is gone', async (refusal, words) => {
    const page = await open({ javaScript, allow: [/404/] })
    await refuse(page, refusal)
    await button(page, 'Delete').click()
    await button(page, 'Yes').click()
    await alert(page).getByText(words).waitFor()
  })

  test("a plain button's formAction speaks through the flash", async () => {
    const page = await open({ javaScript })
    await button(page, 'Archive').click()
    await page.getByText('Archived').waitFor()
    await refuse(page, 'forbidden')
    await button(page, 'Archive').click()
    await page.getByText('You are not allowed to do this.').waitFor()
  })
})

test("the optimistic state holds until the server's replaces it, and a double click counts once", async () => {
  const page = await open()
  await page
    .locator('li button')
    .first()
    .evaluate((element) => {
      window.seen = []
      const note = () => window.seen.push(`${element.textContent} ${element.ariaDisabled}`)
      new MutationObserver(note).observe(element, {
        subtree: true,
        characterData: true,
        childList: true,
        attributes: true,
      })
    })
  await button(page, 'River 0').dblclick()
  await settled(page, 'River 1').waitFor()
  expect(await page.evaluate(() => [...new Set(window.seen)])).toEqual(['River 1 true', 'River 1 null'])
})

test('a press made offline is taken back, and can be made again', async () => {
  const page = await open({ allow: [/ERR_INTERNET_DISCONNECTED/] })
  await page.context().setOffline(true)
  await button(page, 'River 0').click()
  await alert(page).getByText('could not be reached').waitFor()
  await page.context().setOffline(false)
  await button(page, 'River 0').click()
  await settled(page, 'River 1').waitFor()
})

test("client code gets the contract's errors, and the data of an action that redirects", async () => {
  const page = await open()
  const result = () => page.evaluate(() => window.result)
  await button(page, 'Nine').click()
  await expect.poll(result).toMatchObject({ ok: false, errors: { by: ['must be at most 5'] } })
  await button(page, 'Three').click()
  await page.waitForURL('**/saved?*')
  expect(await result()).toEqual({ ok: true, data: { likes: 3, note: 'ü; "a"=b' } })
  expect(await page.context().cookies()).toEqual([])
})
