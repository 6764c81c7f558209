import { randomUUID } from 'node:crypto'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import sharp from 'sharp'
import { describe, expect, test } from 'vitest'
import { signUp, submit } from './support/account'
import { app, axeViolations, MODES, visit } from './support/browser'

const control = (page, name) => page.locator(`main [name="${name}"]`)
const press = (page, name) => page.getByRole('button', { name, exact: true }).click()
const flash = (page, text) => page.getByRole('status').getByText(text)
const picture = () =>
  sharp({ create: { width: 500, height: 600, channels: 3, background: 'teal' } })
    .png()
    .toBuffer()
const SCRIPT = '<script>alert(1)</script>'

/** On disk, since handing Playwright megabytes in memory takes seconds. The folder goes with the app's data. */
function file(bytes) {
  const path = join(app.dataDir, `${randomUUID()}.png`)
  writeFileSync(path, bytes)
  return path
}

// One member serves the whole file, since signing up is slow and rate-limited.
let member, storageState
async function asMember(options) {
  const page = await visit('/albums', { ...options, storageState })
  if (!member) {
    member = await signUp(page)
    storageState = await page.context().storageState()
  }
  return page
}

async function fillAlbum(page, title = `Album ${randomUUID()}`) {
  await page.goto('/albums/new')
  await control(page, 'title').fill(title)
  await control(page, 'artistId').selectOption('2')
  await control(page, 'tracks[0].name').fill('First')
  await control(page, 'tracks[0].seconds').fill('61')
  return title
}

async function createAlbum(page, given?) {
  const title = await fillAlbum(page, given)
  await press(page, 'Create album')
  await flash(page, 'Album created').waitFor()
  return { title, path: new URL(page.url()).pathname }
}

async function postReview(page, body) {
  await control(page, 'author').fill('Imogen')
  await page.getByRole('radio', { name: '4' }).check()
  await control(page, 'body').fill(body)
}

describe.each(MODES)('$mode', ({ javaScript }) => {
  const reviewed = `/albums/${javaScript ? 5 : 6}`
  const chosenArtist = (page) => control(page, 'artistId').locator('option:checked').innerText()

  test('an artist is added and found without losing the half-filled album', async () => {
    const page = await asMember({ javaScript })
    const title = await fillAlbum(page)
    const name = `Zither ${randomUUID()}`
    const link = page.getByRole('link', { name: 'Add an artist' })
    if (javaScript) {
      await link.click()
      const dialog = page.getByRole('dialog')
      await press(dialog, 'Add artist')
      await dialog.locator('.cw-error').getByText("Name can't be blank").waitFor()
      expect(await axeViolations(page)).toEqual([])
      await dialog.getByLabel('Name').fill(name)
      await press(dialog, 'Add artist')
      await dialog.waitFor({ state: 'detached' })
    } else {
      const [tab] = await Promise.all([page.context().waitForEvent('page'), link.click()])
      await submit(tab, { name }, 'Add artist')
      await page.getByRole('searchbox', { name: /Artist/ }).fill(name)
      await press(page.locator('main'), 'Search')
      await control(page, 'artistId').selectOption({ label: name })
    }
    await expect.poll(() => chosenArtist(page)).toBe(name)
    await press(page, 'Create album')
    await flash(page, 'Album created').waitFor()
    expect(await page.locator('main').innerText()).toMatch(new RegExp(`${title}[^]*First`))
    await page.getByRole('link', { name }).waitFor()
  })

  test('an album is made in steps, each checked by itself, and saved once', async () => {
    const page = await asMember({ javaScript })
    const title = `Album ${randomUUID()}`
    await page.goto('/albums/new/guided')
    await control(page, 'title').fill(title)
    await press(page, 'Next')
    await page.locator('.cw-error').getByText("Artist can't be blank").waitFor()
    if (javaScript) expect(await axeViolations(page)).toEqual([])
    await control(page, 'artistId').selectOption('2')
    await press(page, 'Next')
    await control(page, 'tracks[0].name').fill('First')
    await control(page, 'tracks[0].seconds').fill('3:45')
    await press(page, 'Back')
    await control(page, 'title').waitFor()
    expect(await control(page, 'title').inputValue()).toBe(title)
    await press(page, 'Next')
    await control(page, 'tracks[0].name').waitFor()
    await press(page, 'Next')
    await press(page, 'Create album')
    await flash(page, 'Album created').waitFor()
    expect(await page.locator('main').innerText()).toMatch(new RegExp(`${title}[^]*First[^]*3:45`))
  })

  test('an invalid review keeps its text, a valid one appears, and the flash shows once', async () => {
    const page = await visit(reviewed, { javaScript })
    const body = `${SCRIPT} ${randomUUID()}`
    await control(page, 'body').fill(body)
    await press(page, 'Post review')
    await page.getByRole('link', { name: "Rating can't be blank" }).waitFor()
    expect(await control(page, 'body').inputValue()).toBe(body)
    await expect.poll(() => page.locator(':focus').getAttribute('name')).toBe('author')
    if (javaScript) expect(await axeViolations(page)).toEqual([])

    await postReview(page, body)
    await press(page, 'Post review')
    await flash(page, 'Thank you for your review').waitFor()
    await page.getByRole('listitem').getByText(body).waitFor()
    await expect.poll(() => control(page, 'body').inputValue()).toBe('')

    await page.reload()
    expect(await flash(page, 'Thank you').count()).toBe(0)
  })

  test('a double click and a repeated POST write one review', async () => {
    const page = await visit(reviewed, { javaScript })
    const body = randomUUID()
    await postReview(page, body)
    const posting = page.waitForRequest(
      (request) => request.method() === 'POST' && !request.postData()?.includes('\r\ncheck\r\n'),
    )
    await page.getByRole('button', { name: 'Post review' }).dblclick()
    await page.getByRole('listitem').getByText(body).waitFor()
    const again = await page.request.fetch(await posting, { maxRedirects: 0 })
    expect(again.status()).toBe(javaScript ? 200 : 303)

    await page.reload()
    expect(await page.getByRole('listitem').getByText(body).count()).toBe(1)
  })

  test('an album is created, edited with its tracks and cover, and deleted', async () => {
    const page = await asMember({ javaScript })
    const { path } = await createAlbum(page, `${SCRIPT} ${randomUUID()}`)
    expect(await page.locator('h1').textContent()).toContain(SCRIPT)
    await page.goto(`/albums?title=script`)
    await page.locator(`main a[href="${path}"]`).first().click()
    await page.getByRole('link', { name: 'Edit album' }).click()

    const title = `Script ${randomUUID()}`
    await control(page, 'title').fill(title)
    await press(page, 'Add Track')
    await control(page, 'tracks[1].name').fill('Second')
    await control(page, 'tracks[1].seconds').fill('62')
    await press(page, 'Move Track 2 up')
    await press(page, 'Add Track')
    await control(page, 'tracks[2].name').waitFor()
    await control(page, 'cover').setInputFiles(file(await picture()))
    if (javaScript) expect(await axeViolations(page)).toEqual([])
    await press(page, 'Save album')

    await flash(page, 'Album updated').waitFor()
    expect(await page.locator('main').innerText()).toMatch(/Second[^]*First/)
    const cover = app.url + (await page.locator('main img').getAttribute('src'))
    expect((await fetch(cover)).headers.get('content-type')).toBe('image/webp')

    await page.getByRole('link', { name: 'Edit album' }).click()
    expect(await control(page, 'title').inputValue()).toBe(title)
    expect(await control(page, 'tracks[0].name').inputValue()).toBe('Second')
    expect(await flash(page, 'Album updated').count()).toBe(0)
    await page.goto(`/albums?title=script`)
    await page.getByText(title).click()

    await press(page, 'Delete')
    if (javaScript) expect(await axeViolations(page)).toEqual([])
    await press(page, 'Cancel')
    await press(page, 'Delete')
    await press(page, 'Delete album')
    await flash(page, 'Album deleted').waitFor()
    expect([(await fetch(app.url + path)).status, (await fetch(cover)).status]).toEqual([404, 404])
  })

  test('a cover that is no image, too large, or over the body limit gets a message on the field', async () => {
    const page = await asMember({ javaScript })
    const title = await fillAlbum(page)
    for (const [size, message] of [
      [100, /Cover must be a JPEG/],
      [9_000_000, /Cover must be at most 8 MB/],
      [14_000_000, javaScript ? /Cover must be at most 8 MB/ : /Cover is too large to send/],
    ]) {
      await control(page, 'cover').setInputFiles(file(Buffer.alloc(size, 'x')))
      await press(page, 'Create album')
      await page.getByRole('link', { name: message }).waitFor()
      expect(await control(page, 'title').inputValue()).toBe(title)
    }
    await control(page, 'cover').setInputFiles([])
    await press(page, 'Create album')
    await flash(page, 'Album created').waitFor()
  })

  test('the second of two editors gets a conflict, keeps the input, and can save it', async () => {
    const first = await asMember({ javaScript })
    const { path } = await createAlbum(first)
    const second = await asMember({ javaScript })
    for (const page of [first, second]) await page.goto(`${path}/edit`)
    await submit(first, { year: '1999' }, 'Save album')
    await flash(first, 'Album updated').waitFor()

    await submit(second, { year: '2001' }, 'Save album')
    await second.getByText('Someone else changed this').waitFor()
    expect(await control(second, 'year').inputValue()).toBe('2001')
    await press(second, 'Save album')
    await flash(second, 'Album updated').waitFor()
    expect(await second.locator('main').innerText()).toContain('2001')
  })

  test('an expired session keeps the input through a login', async () => {
    const page = await asMember({ javaScript, allow: [/favicon/] })
    const title = await fillAlbum(page)
    await page.context().clearCookies()
    await press(page, 'Create album')

    // Without JavaScript the input waits in this tab, and the login takes another.
    const [login] = javaScript
      ? [page]
      : await Promise.all([
          page.context().waitForEvent('page'),
          page.getByRole('link', { name: 'Log in, in a new tab' }).click(),
        ])
    await login.waitForURL('**/login?next=%2Falbums%2Fnew')
    await submit(login, { email: member.email, password: member.password }, 'Log in')
    await login.waitForURL('**/albums/new')

    await expect.poll(() => control(page, 'title').inputValue()).toBe(title)
    await press(page, javaScript ? 'Create album' : 'Try again')
    await flash(page, 'Album created').waitFor()
  })
})

test('a review shows while it is being sent', async () => {
  const page = await visit('/albums/7')
  await postReview(page, 'On its way')
  let release
  const held = new Promise((resolve) => (release = resolve))
  await page.route('**/albums/7', (route) => held.then(() => route.continue()))
  await press(page, 'Post review')
  await page.locator('blockquote').getByText('On its way').waitFor()
  expect(await page.getByRole('button', { name: 'Posting…' }).getAttribute('aria-disabled')).toBe('true')
  release()
  await page.getByRole('listitem').getByText('On its way').waitFor()
})

test('a link and Back ask before unsaved input is left behind, and the form opens with the stored values', async () => {
  const page = await asMember({ colorScheme: 'dark', viewport: { width: 375, height: 700 } })
  const { title } = await createAlbum(page)
  await page.getByRole('link', { name: 'Edit album' }).click()
  await control(page, 'title').fill('Unsaved')
  expect(await axeViolations(page)).toEqual([])

  page.once('dialog', (dialog) => dialog.dismiss())
  await page.getByRole('link', { name: 'Cancel' }).click()
  expect(await control(page, 'title').inputValue()).toBe('Unsaved')
  const asking = page.waitForEvent('dialog').then((dialog) => dialog.dismiss())
  await page.evaluate(() => history.back())
  await asking
  expect(await control(page, 'title').inputValue()).toBe('Unsaved')
  page.once('dialog', (dialog) => dialog.accept())
  await page.getByRole('link', { name: 'Cancel' }).click()
  await page.getByRole('link', { name: 'Edit album' }).click()
  expect(await control(page, 'title').inputValue()).toBe(title)
})
