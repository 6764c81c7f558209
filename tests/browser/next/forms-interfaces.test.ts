import { beforeAll, describe, expect, test } from 'vitest'
import { startFormsApp } from '../../support/forms-app'
import { axeViolations, MODES, visit } from '../support/browser'

let url
beforeAll(async () => {
  const server = await startFormsApp()
  url = server.url
  return server.stop
})

const named = (page, name) => page.locator(`[name="${name}"]`)
const button = (scope, name) => scope.getByRole('button', { name, exact: true })
const press = (scope, name) => button(scope, name).click()
const box = (scope, name) => scope.getByRole('combobox', { name, exact: true })
const saved = async (page) => JSON.parse(await page.locator('pre').textContent())
const shows = (page, text) => page.getByText(text).filter({ visible: true }).first().waitFor()
const lacks = (page, text) => expect.poll(() => page.getByText(text).count()).toBe(0)
const live = (page) => expect.poll(async () => JSON.parse(await page.locator('output').textContent()))

// Only real keys leave React a turn between a select's two events, and between one event's listeners.
test('a searched choice follows the keyboard', async () => {
  const page = await visit(`${url}/places`)
  const before = await named(page, 'guide').inputValue()
  await named(page, 'guide').press('ArrowDown')
  const picked = await named(page, 'guide').inputValue()
  await press(page, 'Save')
  expect(picked).not.toBe(before)
  expect(await saved(page)).toMatchObject({ guide: Number(picked) })
})

describe("a kit's controls", () => {
  async function pick(page, label, option) {
    await box(page, label).click()
    await page.getByRole('option', { name: option }).click()
  }
  async function fillAll(page) {
    await page.getByLabel('Title').fill('Loire')
    await pick(page, 'Country', 'France')
    await pick(page, 'City', 'Lyon')
    await box(page, 'Guide').fill('edd')
    await page.getByRole('option', { name: 'Edda' }).click()
    await box(page, 'Day').click()
    await press(page, '3 May')
    await page.getByRole('switch').click()
    await page.getByRole('checkbox').click()
  }

  test('are refused, lose their errors as they are mended, and are saved', async () => {
    const page = await visit(`${url}/kit`)
    await press(page, 'Save')
    for (const label of ['Country', 'Guide', 'Day']) await shows(page, `${label} can't be blank`)
    expect(await axeViolations(page)).toEqual([])

    await fillAll(page)
    await expect.poll(() => page.locator('[aria-invalid]').count()).toBe(0)
    await press(page, 'Save')
    expect(await saved(page)).toMatchObject({
      country: 'france',
      city: 'Lyon',
      guide: 5,
      day: '2030-05-03T00:00:00.000Z',
      insured: true,
      terms: true,
    })
  })

  test('are checked when they are left', async () => {
    const page = await visit(`${url}/kit`)
    for (const label of ['Country', 'Day', 'Guide']) {
      await box(page, label).click()
      await page.keyboard.press(label === 'Guide' ? 'Tab' : 'Escape')
      await shows(page, `${label} can't be blank`)
    }
    await page.getByRole('checkbox').press('Tab')
    await expect.poll(() => page.getByRole('checkbox').getAttribute('aria-invalid')).toBe('true')
    expect(await page.getByLabel('Title').getAttribute('aria-invalid')).toBeNull()
  })

  test.each([
    ['a select', (page) => pick(page, 'Country', 'France'), { country: 'france' }],
    ['a switch', (page) => page.getByRole('switch').click(), { insured: true }],
    [
      'a date picker',
      async (page) => (await box(page, 'Day').click(), press(page, '4 May')),
      { day: '2030-05-04T00:00:00.000Z' },
    ],
  ])('%s makes the form dirty, outlives a refresh of the record, and is reset', async (_, change, picked) => {
    const page = await visit(`${url}/kit?edit`)
    await change(page)
    await live(page).toMatchObject({ ...picked, dirty: true })
    await press(page, 'Refresh')
    await page.waitForURL(/Moselle/)
    await live(page).toMatchObject({ ...picked, title: 'Rhine' })

    await press(page, 'Reset')
    const day = '2030-05-01T00:00:00.000Z'
    await live(page).toEqual({
      title: 'Moselle',
      country: 'germany',
      guide: 4,
      day,
      insured: false,
      dirty: false,
    })
    expect([await box(page, 'City').textContent(), await box(page, 'Guide').inputValue()]).toEqual([
      'Bonn',
      'Dario',
    ])
  })

  test('take values that are set from code, as native ones do', async () => {
    const page = await visit(`${url}/kit?edit`)
    await press(page, 'Suggest')
    await expect.poll(() => box(page, 'Guide').inputValue()).toBe('Edda')
    await expect.poll(() => box(page, 'City').textContent()).toBe('Paris')
    await press(page, 'Save')
    expect(await saved(page)).toMatchObject({ title: 'Seine', country: 'france', city: 'Paris', guide: 5 })
  })

  test('a form in a dialog stays apart from the one around it, and tells its outcome', async () => {
    const page = await visit(`${url}/kit`)
    await press(page, 'Dialog: stay')
    const dialog = page.getByRole('dialog', { name: 'Another trip' })
    await dialog.getByLabel('Title').fill('')
    await press(dialog, 'Save')
    await dialog.getByRole('alert').waitFor()
    expect(await axeViolations(page, {}, '[role=dialog]')).toEqual([])
    await dialog.getByLabel('Title').fill('Elbe')
    await press(dialog, 'Save')
    await dialog.waitFor({ state: 'detached' })
    await live(page).toMatchObject({ dirty: false })
    expect(await page.locator('[aria-invalid]').count()).toBe(0)

    await press(page, 'Dialog: leave')
    await press(dialog, 'Save')
    await page.waitForURL(/saved/)
    await expect
      .poll(() => page.evaluate(() => window.told))
      .toEqual([
        ['failure', { title: ["can't be blank"] }],
        ['success', 'Elbe'],
        ['success', 'Rhine'],
      ])
  })
})

describe.each(MODES)('$mode', ({ javaScript }) => {
  const open = (path) => visit(url + path, { javaScript })
  const offered = (page, name) => expect.poll(() => named(page, name).locator('option').allTextContents())
  const axe = async (page) => javaScript && expect(await axeViolations(page)).toEqual([])

  test('another country has other cities, and the old one is not saved', async () => {
    const page = await open('/places')
    await named(page, 'country').selectOption('france')
    await press(page, 'Save')
    await shows(page, javaScript ? "City can't be blank" : 'City is not one of the choices')
    await offered(page, 'city').toEqual(['Choose…', 'Lyon', 'Paris'])
    await axe(page)

    await named(page, 'country').selectOption('germany')
    if (!javaScript) await press(page, 'Update choices')
    await named(page, 'city').selectOption('Berlin')
    await press(page, 'Save')
    expect(await saved(page)).toMatchObject({ country: 'germany', city: 'Berlin', guide: 4 })
  })

  test('a search finds more choices, keeps the chosen one, and saves nothing', async () => {
    const page = await open('/places')
    await offered(page, 'guide').toEqual(['Choose…', 'Dario', 'Ada', 'Bela'])
    await named(page, 'title').fill('Typed')
    await page.getByRole('searchbox').fill('cl')
    await page.keyboard.press('Enter')
    await offered(page, 'guide').toEqual(['Choose…', 'Dario', 'Cleo'])
    await named(page, 'guide').selectOption('Cleo')
    await press(page, 'Save')
    expect(await saved(page)).toMatchObject({ title: 'Typed', guide: 3 })
  })

  test("a field shows by another's value, and when it has an error", async () => {
    const page = await open('/places')
    const isShown = () => expect.poll(() => named(page, 'insurer').isVisible())
    await isShown().toBe(false)
    await page.getByLabel('Insured').check()
    await named(page, 'insurer').fill('Nobody')
    await page.getByLabel('Insured').uncheck()
    await isShown().toBe(false)
    await press(page, 'Save')
    await page.getByRole('alert').filter({ hasText: 'must be a company' }).waitFor()
    await isShown().toBe(true)
  })

  test('tags are added, removed, refused, and saved with the one that is still being typed', async () => {
    const page = await open('/places')
    const entry = page.getByRole('textbox', { name: 'Tag', exact: true })
    for (const tag of ['wine', 'hills']) {
      await entry.fill(tag)
      await press(page, 'Add Tag')
      await button(page, `Remove Tag ${tag === 'wine' ? 2 : 3}: ${tag}`).waitFor()
    }
    await press(page, 'Remove Tag 1: river')
    await named(page, 'title').fill('')
    await press(page, 'Save')
    await shows(page, "Title can't be blank")
    await axe(page)
    await named(page, 'title').fill('Rhine')
    await entry.fill('boats')
    await press(page, 'Save')
    expect((await saved(page)).tags).toEqual(['wine', 'hills', 'boats'])
  })

  test('each step is validated by itself, nothing is lost on the way, and one save ends it', async () => {
    const page = await open('/steps')
    const at = (title) => expect.poll(() => page.locator('[aria-current=step]').textContent()).toBe(title)
    await named(page, 'title').fill('')
    await press(page, 'Next')
    await shows(page, "Title can't be blank")
    await named(page, 'title').fill('Fair')
    await page.keyboard.press('Enter')
    await at('Second')
    await lacks(page, "can't be blank")
    await press(page, 'Remove Item 1')
    await button(page, 'Remove Item 2').waitFor({ state: 'detached' })
    await press(page, 'Back')
    await at('First')
    for (const title of ['Second', 'Third']) {
      await press(page, 'Next')
      await at(title)
    }
    await axe(page)

    // An earlier step turns out wrong only now.
    await named(page, 'owner.name').fill('Bela')
    await named(page, 'title').evaluate((input) => (input.value = ''))
    await press(page, 'Save')
    await at('First')
    await named(page, 'title').fill('Fair')
    await press(page, 'Save')
    expect(await saved(page)).toMatchObject({
      title: 'Fair',
      owner: { name: 'Bela' },
      items: [{ name: 'Plums' }],
    })
  })

  test('Enter presses the default button of a form with rows', async () => {
    const page = await open('/html')
    await named(page, 'items[1].name').press('Enter')
    expect(await saved(page)).toMatchObject({ intent: 'draft', items: [{ name: 'Figs' }, { name: 'Plums' }] })
  })

  test.each([
    ['Preview', /saved\?json=.*previewed/],
    ['Look up', /empty\?.*title=Leave/],
    ['Share', /html\?.*title=Leave/],
  ])("the button %s has its own wish, and the form's action does not run", async (name, address) => {
    const page = await open('/html')
    await named(page, 'title').fill('Leave')
    await press(page, name)
    await expect.poll(() => page.url()).toMatch(address)
  })

  test('a disabled group or list takes no input, and keeps its values', async () => {
    const page = await open('/html?disabled')
    for (const control of [named(page, 'owner.name'), named(page, 'items[0].name'), button(page, 'Add Item')])
      expect(await control.isDisabled()).toBe(true)
    await press(page, 'Publish')
    expect(await saved(page)).toMatchObject({
      owner: { name: 'Ada' },
      items: [{ name: 'Figs' }, { name: 'Plums' }],
    })
  })

  test('a file survives row buttons, or the form keeps asking for it', async () => {
    const page = await open('/html')
    await named(page, 'photo').setInputFiles({
      name: 'a.png',
      mimeType: 'image/png',
      buffer: Buffer.alloc(3),
    })
    for (const left of [2, 1]) {
      await press(page, 'Remove Item 1')
      await button(page, `Remove Item ${left}`).waitFor({ state: 'detached' })
      if (!javaScript) await shows(page, 'Photo must be chosen again')
    }
    await press(page, 'Publish')
    expect((await saved(page)).photo).toBe(javaScript ? 'a.png' : undefined)
  })

  test("under a policy against inline styles, a union shows only the chosen member's fields", async () => {
    const page = await visit(`${url}/empty`, {
      javaScript,
      allow: javaScript ? [] : [/Content Security Policy/],
    })
    await page.route('**/order', async (route) => {
      const response = await route.fetch()
      const headers = { ...response.headers(), 'content-security-policy': "style-src 'nonce-a'" }
      await route.fulfill({ response, headers })
    })
    await page.goto(`${url}/order`)
    const shown = () =>
      expect.poll(() =>
        page
          .locator('.cw-member :is(input, select):visible')
          .evaluateAll((all) => all.map(({ name }) => name)),
      )
    await shown().toEqual([])
    await named(page, 'pay.by').selectOption('invoice')
    // With neither a script nor a style, the server has to draw the form again.
    if (!javaScript) await press(page, 'Save')
    await shown().toEqual(['pay.days'])
  })
})

test('a reset gives the form as it was opened', async () => {
  const page = await visit(`${url}/html`)
  await named(page, 'title').fill('')
  await press(page, 'Remove Item 1')
  await press(page, 'Publish')
  await shows(page, "Title can't be blank")
  await press(page, 'Reset')
  await lacks(page, "can't be blank")
  await press(page, 'Publish')
  expect(await saved(page)).toMatchObject({ title: 'Market', items: [{ name: 'Figs' }, { name: 'Plums' }] })
})

test("a button's own action leaves the input in the form", async () => {
  const page = await visit(`${url}/html`)
  await named(page, 'title').fill('Typed')
  await Promise.all([
    page.waitForResponse(
      (answer) =>
        answer.request().postData()?.includes('Typed') && !answer.request().postData().includes('$live'),
    ),
    press(page, 'Preview'),
  ])
  await page.waitForTimeout(500)
  expect(await named(page, 'title').inputValue()).toBe('Typed')
})
