import { describe, expect, test } from 'vitest'
import { latestLink, logIn, newPerson, signUp, submit } from './support/account'
import { axeViolations, hydrated, MODES, visit } from './support/browser'

const menu = (page) => page.getByRole('navigation', { name: 'Account' })
const text = (locator) => expect.poll(() => locator.innerText())
const status = async (page, path) => (await page.request.get(path)).status()
const twice = (password) => ({ password, passwordConfirmation: password })

async function logOut(page) {
  await menu(page).getByRole('button', { name: 'Log out' }).click()
  await menu(page).getByRole('link', { name: 'Log in' }).waitFor()
}

describe.each(MODES)('$mode', ({ javaScript }) => {
  test('a person signs up, confirms, logs out and comes back to the page they wanted', async () => {
    const [page, person] = [await visit('/signup', { javaScript }), newPerson()]
    await submit(page, { ...person, passwordConfirmation: 'something else' }, 'Sign up')
    await text(page.getByRole('main')).toContain("doesn't match the password")
    expect(await page.inputValue('[name=email]')).toBe(person.email)
    if (!javaScript) expect(await page.content()).not.toContain(person.password)

    await signUp(page, person)
    await text(menu(page)).toContain(person.username)
    expect(await page.context().cookies()).toContainEqual(
      expect.objectContaining({ name: 'session', httpOnly: true, sameSite: 'Lax' }),
    )
    for (const path of [await latestLink(person.email), '/confirm?token=nope', '/confirm'])
      expect(await status(page, path)).toBe(404)

    await logOut(page)
    await page.goto('/albums/1/edit')
    await submit(page, { email: person.username, password: 'a wrong guess' }, 'Log in')
    await text(page.getByRole('main')).toContain('The e-mail or the password is wrong')
    await submit(page, { password: person.password }, 'Log in')
    await page.waitForURL('**/albums/1/edit')
  })

  test('a password is changed, forgotten and reset', async () => {
    const page = await visit('/albums', { javaScript })
    const person = await signUp(page)
    await menu(page).getByRole('link', { name: person.username }).click()
    await submit(page, { currentPassword: person.password, ...twice('the second one') }, 'Change password')
    await page.waitForURL('**/albums')
    await logOut(page)

    await page.goto('/password/forgot')
    await submit(page, { email: person.email }, 'Send the link')
    await page.waitForURL('**/mail-sent')
    const link = await latestLink(person.email)
    await page.goto(link)
    await submit(page, twice('the third one'), 'Save password')
    await text(menu(page)).toContain(person.username)
    expect(await status(page, link)).toBe(404)

    await logOut(page)
    await page.goto('/login?next=//example.invalid')
    await submit(page, { email: person.email, password: 'the third one' }, 'Log in')
    await page.waitForURL((url) => url.hostname === '127.0.0.1' && url.pathname === '/albums')
  })

  test('a cached album shows each member their own name and buttons, and only its creator deletes it', async () => {
    const [ada, bob] = [await visit('/albums', { javaScript }), await visit('/albums', { javaScript })]
    const [creator, other] = [await signUp(ada), await signUp(bob)]
    await ada.goto('/albums/new')
    await ada.selectOption('[name=artistId]', { label: 'Null Island' })
    await ada.fill('[name=title]', `Mine ${Date.now()}`)
    await ada.fill('[name="tracks[0].name"]', 'One')
    await ada.fill('[name="tracks[0].seconds"]', '60')
    await ada.press('[name=title]', 'Enter')
    await ada.waitForURL(/albums\/\d+$/)
    const album = ada.url()

    const seenBy = async (page) => {
      await page.goto(album)
      const html = await page.content()
      const deletes = await page.getByRole('button', { name: 'Delete' }).count()
      return [
        html.includes(creator.username),
        html.includes(other.username),
        html.includes('Edit album'),
        deletes > 0,
      ]
    }
    const guest = await visit('/albums', { javaScript })
    for (let round = 0; round < 2; round++) {
      expect(await seenBy(bob)).toEqual([false, true, true, false])
      expect(await seenBy(guest)).toEqual([false, false, false, false])
      expect(await seenBy(ada)).toEqual([true, false, true, true])
    }

    // The creator's own form, posted after the browser has passed to someone else.
    const confirmDeleteAs = async (cookies) => {
      await ada.context().clearCookies()
      await ada.context().addCookies(cookies)
      await ada.getByRole('button', { name: 'Delete' }).first().click()
      await Promise.all([
        ada.waitForResponse((response) => response.request().method() === 'POST'),
        ada.getByRole('alertdialog').getByRole('button', { name: 'Delete' }).click(),
      ])
    }
    const own = await ada.context().cookies()
    for (const [cookies, after] of [
      [await bob.context().cookies(), 200],
      [[], 200],
      [own, 404],
    ]) {
      await ada.waitForLoadState('networkidle')
      await ada.context().addCookies(own)
      await ada.goto(album)
      if (javaScript) await hydrated(ada)
      await confirmDeleteAs(cookies)
      expect(await status(guest, album)).toBe(after)
    }
  })
})

test('without JavaScript, the second post of a double click on Confirm is no 404, and opens no session', async () => {
  const [page, person] = [await visit('/signup', { javaScript: false }), newPerson()]
  const posts = []
  page.on('request', (request) => request.method() === 'POST' && posts.push(request))
  await signUp(page, person)
  await page.context().clearCookies()

  const again = await page.request.fetch(posts.at(-1), { maxRedirects: 0 })
  expect([again.status(), again.headers().location]).toEqual([303, '/albums'])
  expect(again.headers()['set-cookie']).not.toContain('session')
})

test.each(['/confirm', '/password/reset'])('a dead link to %s leads to a new one', async (path) => {
  const page = await visit(`${path}?token=used`, { allow: [/404/] })
  await page.getByRole('link', { name: 'Ask for a new link' }).click()
  await page.waitForURL('**/password/forgot')
})

test('a member adds an artist, and a guest is asked to log in first', async () => {
  const person = await signUp(await visit('/albums'))
  const page = await visit('/artists/new')
  expect(page.url()).toContain('/login?next=%2Fartists%2Fnew')
  await logIn(page, person)
  await page.goto('/artists/new')
  await submit(page, { name: '<script>Band</script>' }, 'Add artist')
  await text(page.getByRole('heading', { level: 1 })).toBe('<script>Band</script>')
})

test.each(['/signup', '/login', '/password/forgot', '/mail-sent'])(
  'axe finds nothing on %s',
  async (path) => {
    expect(await axeViolations(await visit(path))).toEqual([])
  },
)
