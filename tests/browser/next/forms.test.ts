import { beforeAll, describe, expect, test } from 'vitest'
import { startFormsApp } from '../../support/forms-app'
import { axeViolations, hydrated, MODES, visit } from '../support/browser'

let url
beforeAll(async () => {
  const server = await startFormsApp()
  url = server.url
  return server.stop
})

const control = (page, name) => page.locator(`[name="${name}"]`)
const press = (scope, name) => scope.getByRole('button', { name, exact: true }).click()
const focused = (page) => page.locator(':focus').getAttribute('name')
const saved = async (page) => JSON.parse(await page.locator('pre').textContent())
const photo = (size = 3) => ({ name: 'table.png', mimeType: 'image/png', buffer: Buffer.alloc(size) })
const isAction = (request) => request.method() === 'POST'

async function fillRequired(page) {
  await control(page, 'title').fill('Supper')
  await control(page, 'courses[0].name').fill('Starter')
  await control(page, 'courses[0].dishes[0].name').fill('Soup')
}

describe.each(MODES)('$mode', ({ javaScript }) => {
  test('a failed submit keeps every control, and the next one sends the same data', async () => {
    const page = await visit(`${url}/nested`, { javaScript })
    await fillRequired(page)
    await control(page, 'title').fill('Taken')
    await control(page, 'notes').fill('Two\n</textarea><script>lines')
    await control(page, 'guests').fill('12')
    await control(page, 'day').fill('2030-05-06')
    await control(page, 'room').selectOption('garden')
    await control(page, 'diets').selectOption(['vegan', 'kosher'])
    await page.getByLabel('Music').check()
    await page.getByLabel('Public').uncheck()
    await page.getByLabel('Hot', { exact: true }).check()
    await control(page, 'password').fill('open sesame')
    await control(page, 'photo').setInputFiles(photo())
    await press(page, 'Save')

    await page.getByRole('link', { name: 'Title is already taken' }).waitFor()
    await expect.poll(() => focused(page)).toBe('title')
    expect(await page.content()).not.toContain('open sesame')
    if (javaScript) expect(await axeViolations(page)).toEqual([])
    else await page.getByRole('link', { name: 'Photo must be chosen again' }).waitFor()

    await control(page, 'title').fill('Supper')
    await press(page, 'Save')
    expect(await saved(page)).toEqual({
      title: 'Supper',
      notes: 'Two\n</textarea><script>lines',
      guests: 12,
      day: '2030-05-06T00:00:00.000Z',
      room: 'garden',
      diets: ['vegan', 'kosher'],
      extras: ['music'],
      public: false,
      courses: [{ name: 'Starter', dishes: [{ name: 'Soup', heat: 'hot' }] }],
      ...(javaScript && { password: 'open sesame', photo: 'table.png' }),
    })
  })

  test('rows inside rows are added, moved and removed, and Enter still saves', async () => {
    const page = await visit(`${url}/nested`, { javaScript })
    const course = (number) => page.getByRole('group', { name: `Course ${number}` })
    await fillRequired(page)
    await page.getByLabel('Mild').check()

    await press(page, 'Add Course')
    await control(page, 'courses[1].name').fill('Main')
    await control(page, 'courses[1].dishes[0].name').fill('Pie')
    await course(2).getByLabel('Hot').check()
    for (const [index, name] of [
      [1, 'Mistake'],
      [2, 'Stew'],
    ]) {
      await press(course(2), 'Add Dish')
      await control(page, `courses[1].dishes[${index}].name`).fill(name)
    }
    await press(course(2), 'Remove Dish 2')
    await press(course(2), 'Move Dish 1 down')
    await press(page, 'Move Course 2 up')
    await expect.poll(() => control(page, 'courses[0].name').inputValue()).toBe('Main')
    await control(page, 'title').press('Enter')

    expect((await saved(page)).courses).toEqual([
      { name: 'Main', dishes: [{ name: 'Stew' }, { name: 'Pie', heat: 'hot' }] },
      { name: 'Starter', dishes: [{ name: 'Soup', heat: 'mild' }] },
    ])
  })

  test('the summary says where each error is, and leads there', async () => {
    const page = await visit(`${url}/nested`, { javaScript })
    await press(page, 'Save')
    await page.getByRole('link', { name: "Course 1: Dish 1: Name can't be blank" }).click()
    await expect.poll(() => focused(page)).toBe('courses[0].dishes[0].name')
  })

  test("a union shows the chosen member's fields", async () => {
    const page = await visit(`${url}/order`, { javaScript })
    const shown = () => Promise.all(['Number', 'Days'].map((label) => page.getByLabel(label).isVisible()))
    expect(await shown()).toEqual([false, false])
    await control(page, 'pay.by').selectOption('card')
    await control(page, 'pay.number').fill('1234')
    await control(page, 'pay.by').selectOption('invoice')
    await expect.poll(shown).toEqual([false, true])
    await control(page, 'pay.days').fill('30')
    await press(page, 'Save')
    await page.getByText('{"pay":{"by":"invoice","days":30}}').waitFor()
  })

  test('two forms on one page stay apart', async () => {
    const page = await visit(`${url}/pair`, { javaScript })
    const [first, second] = ['First', 'Second'].map((name) => page.getByRole('form', { name }))
    if (javaScript) await first.getByLabel('Text').fill('Draft')
    await second.getByLabel('Text').fill('x')
    await press(second, 'Save')
    await second.getByRole('alert').waitFor()
    expect(await first.getByRole('alert').count()).toBe(0)

    await second.getByLabel('Text').fill('milk')
    await press(second, 'Save')
    await second.getByText('Noted milk').waitFor()
    expect(await second.getByLabel('Text').inputValue()).toBe('')
    expect(await first.getByLabel('Text').inputValue()).toBe(javaScript ? 'Draft' : '')
  })
})

describe('only without JavaScript', () => {
  test.each([
    ['down', 'Something went wrong on our side'],
    ['gone', 'This no longer exists'],
    ['guest', 'You are not logged in'],
  ])('the input outlives a page that is %s', async (value, message) => {
    const page = await visit(`${url}/fragile?a=b`, { javaScript: false, allow: [/status of (404|500)/] })
    await fillRequired(page)
    await control(page, 'notes').fill('Two\n</textarea>lines')
    await page.context().addCookies([{ name: 'fault', value, url }])
    await press(page, 'Add Course')
    await page.getByRole('alert').getByText(message).waitFor()
    expect(await page.getByLabel('Courses 1: Dishes 1: Name').inputValue()).toBe('Soup')

    await page.context().clearCookies()
    await press(page, 'Try again')
    await control(page, 'courses[1].name').waitFor()
    expect(await control(page, 'notes').inputValue()).toBe('Two\n</textarea>lines')
    expect(page.url()).toBe(`${url}/fragile?a=b`)
  })

  test.each([
    ['another action id', /(?<=&quot;id&quot;:&quot;\w\w)\w{40}/, '0'.repeat(40)],
    ['its form in another place', /(?<=name="\$ACTION_KEY" value=")\w+/, 'k0'],
  ])('a tab from a build with %s gets the new form, with its input', async (_, current, old) => {
    const page = await visit(`${url}/empty`, { javaScript: false })
    const html = await (await fetch(`${url}/nested`)).text()
    const body = html.replace(current, old)
    await page.route('**/nested', (route) => route.fulfill({ contentType: 'text/html', body }), { times: 1 })
    await page.goto(`${url}/nested`)
    await fillRequired(page)
    await control(page, 'title').fill('Taken')
    await control(page, 'photo').setInputFiles(photo())
    await press(page, 'Save')

    await page.getByRole('alert').getByText('This site was updated').waitFor()
    await page.getByRole('link', { name: 'Photo must be chosen again' }).waitFor()
    await control(page, 'title').fill('Supper')
    await press(page, 'Save')
    expect((await saved(page)).courses).toEqual([{ name: 'Starter', dishes: [{ name: 'Soup' }] }])
  })
})

describe('only with JavaScript', () => {
  test('an error appears on blur, from an async rule too, and goes when it is fixed', async () => {
    const page = await visit(`${url}/nested`)
    await control(page, 'title').fill('Taken')
    await page.keyboard.press('Tab')
    await page.getByText('Title is already taken').waitFor()
    expect(await page.locator('[aria-invalid]').count()).toBe(1)

    await control(page, 'title').fill('Free')
    await control(page, 'title').blur()
    await page.getByText('Title is already taken').waitFor({ state: 'hidden' })
  })

  test('a textarea, which can have no pattern, counts as the server does', async () => {
    const wish = control(await visit(`${url}/order`), 'wish')
    for (const [text, valid] of [
      ['😀😀', false],
      [' a\n', false],
      ['a\nb', true],
      ['', true],
    ]) {
      await wish.fill(text)
      await expect
        .poll(async () => [text, await wish.evaluate((area) => area.checkValidity())])
        .toEqual([text, valid])
    }
  })

  test('a half-typed date is refused, not dropped', async () => {
    const page = await visit(`${url}/nested`)
    await fillRequired(page)
    await control(page, 'day').pressSequentially('05')
    await press(page, 'Save')
    await page.getByRole('link', { name: /Day must be a date/ }).waitFor()
  })

  test('a dropped connection keeps the input and offers a retry', async () => {
    const page = await visit(`${url}/nested`, { allow: [/ERR_INTERNET_DISCONNECTED/] })
    await fillRequired(page)
    await page.context().setOffline(true)
    await press(page, 'Save')
    await page.getByText('The server could not be reached').waitFor()
    await page.context().setOffline(false)
    await press(page, 'Try again')
    expect((await saved(page)).title).toBe('Supper')
  })

  test('a tab left open across a deploy reloads with its input', async () => {
    const page = await visit(`${url}/nested`, { allow: [/status of 4/] })
    page.on('dialog', (dialog) => expect.unreachable(`No warning was due: ${dialog.type()}`))
    await fillRequired(page)
    await press(page, 'Add Course')
    await control(page, 'courses[1].name').fill('Main')
    // The server meets an action id that its build does not have.
    await page.route('**/nested', (route, request) =>
      route.continue(
        isAction(request) ? { headers: { ...request.headers(), 'next-action': '60'.padEnd(42, '0') } } : {},
      ),
    )
    await press(page, 'Save')
    await press(page, 'Reload')
    await page.getByText('What you entered earlier has been restored').waitFor()
    expect(await control(page, 'courses[1].name').inputValue()).toBe('Main')
  })

  test("a file over the action's body limit gets a message on its field", async () => {
    const page = await visit(`${url}/nested`, { allow: [/status of (500|413)/] })
    await fillRequired(page)
    await control(page, 'photo').setInputFiles(photo(3_000_000))
    await press(page, 'Save')
    await page.getByRole('link', { name: 'Photo is too large to send' }).waitFor()
  })

  test('closing the page with unsaved input asks first', async () => {
    const page = await visit(`${url}/nested`)
    await control(page, 'title').pressSequentially('S')
    await control(page, 'notes').click()
    const asking = page.waitForEvent('dialog')
    await page.close({ runBeforeUnload: true })
    expect((await asking).type()).toBe('beforeunload')
    await (await asking).accept()
  })

  test('an answer to a POST made before the scripts arrived hydrates', async () => {
    const page = await visit(`${url}/empty`)
    await page.route('**/*.js', (route) => route.fulfill({ contentType: 'text/javascript', body: '' }))
    await page.goto(`${url}/nested`)
    await page.unrouteAll()
    await control(page, 'title').fill('Early')
    await press(page, 'Save')
    await hydrated(page)
    await page.getByRole('link', { name: "Course 1: Name can't be blank" }).waitFor()
    expect(await control(page, 'title').inputValue()).toBe('Early')
  })

  test('each render has its own key, and the browser replaces that of a prerendered page', async () => {
    const served = async (path) =>
      /name="\$key" value="([^"]+)"/.exec(await (await fetch(url + path)).text())[1]
    expect(await served('/nested')).not.toBe(await served('/nested'))
    expect(await served('/pair')).toBe(await served('/pair'))
    const page = await visit(`${url}/pair`)
    expect(await control(page, '$key').first().inputValue()).not.toBe(await served('/pair'))
  })

  test('no zod reaches the browser', async () => {
    const html = await (await fetch(`${url}/nested`)).text()
    const files = [...new Set(html.match(/static\/[\w./~-]+\.js/g))]
    const code = (
      await Promise.all(files.map(async (file) => (await fetch(`${url}/_next/${file}`)).text()))
    ).join()
    expect(code).toContain('cw-summary')
    expect(code).not.toContain('_zod')
  })
})
