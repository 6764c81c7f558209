import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import sirv from 'sirv'
import { afterAll, expect, test } from 'vitest'
import { root, runNode } from '../../support/server'
import { axeViolations, visit } from '../support/browser'

// CI has just built it, and says so.
if (!process.env.STORYBOOK_BUILT)
  await runNode(['node_modules/storybook/dist/bin/dispatcher.js', 'build', '--quiet'])

const folder = `${root}storybook-static`
const files = sirv(folder)
const server = createServer((request, response) =>
  request.url === '/favicon.ico' ? response.writeHead(204).end() : files(request, response),
).listen(0, '127.0.0.1')
await once(server, 'listening')
afterAll(() => void server.close())

const { entries } = JSON.parse(readFileSync(`${folder}/index.json`, 'utf8'))
const stories = Object.values(entries).filter(({ type }) => type === 'story')

// A story is a piece of a page, so the rules about whole pages do not apply.
const WHOLE_PAGE = ['region', 'landmark-one-main', 'page-has-heading-one', 'heading-order']
const rules = Object.fromEntries(WHOLE_PAGE.map((rule) => [rule, { enabled: false }]))

// Storybook's own interface warns about its next version.
const open = (path) =>
  visit(path, {
    baseURL: `http://127.0.0.1:${server.address().port}`,
    hydrates: false,
    allow: [/sb-manager/],
  })

// One page shows them in turn, as Storybook itself does: loading it anew for each takes ten times as long.
test('every story renders, plays and passes axe', { timeout: 400_000 }, async () => {
  // The accessibility add-on would run axe at the same time as this test does.
  const page = await open('/iframe.html?globals=a11y.manual:!true')
  await page.evaluate(() => window.__STORYBOOK_PREVIEW__.ready())
  expect(stories.length).toBeGreaterThan(0)

  for (const { id } of stories) {
    expect.soft(await page.evaluate(showStory, id), id).toEqual([])
    expect.soft(await page.locator('#storybook-root > * > :visible').count(), id).toBeGreaterThan(0)
    expect.soft(await axeViolations(page, { rules }, '#storybook-root'), id).toEqual([])
  }
})

test('controls change props, the toolbar changes the context and theme, and the add-on reports', async () => {
  const page = await open('/?path=/story/album-page--album')
  const story = page.frameLocator('#storybook-preview-iframe')
  async function choose(tool, value) {
    await page.getByRole('button', { name: tool }).click()
    await page.getByRole('option', { name: value, exact: true }).click()
  }
  await story.getByRole('link', { name: 'Edit album' }).waitFor()
  await choose('Viewer', 'guest')
  await story.getByRole('link', { name: 'Edit album' }).waitFor({ state: 'detached' })
  await choose('Locale', 'de')
  await story.getByText('04.03.2025').waitFor()
  await choose('Variant', 'phone')
  await expect.poll(() => story.getByText('Nell Harrow').count()).toBe(0)
  await choose('Theme', 'dark')
  const background = () => story.locator('body').evaluate((body) => getComputedStyle(body).backgroundColor)
  await expect.poll(background).toBe('rgb(22, 20, 18)')

  await page.goto('/?path=/story/application-section--plain')
  await page.locator('#control-title').fill('Credits')
  await story.getByRole('heading', { name: 'Credits' }).waitFor()
  await page.getByRole('tab', { name: 'Accessibility' }).click()
  await page.getByText('No accessibility violations found').waitFor()
})

test('a docs page shows all stories of a cell, and a form in it reports only to its own story', async () => {
  const cards = await open('/iframe.html?id=album-card--docs&viewMode=docs')
  await expect.poll(() => cards.getByRole('link', { name: /Harbour|Winter|Night Bus/ }).count()).toBe(4)

  const forms = await open('/iframe.html?id=review-form--docs&viewMode=docs')
  await forms.getByRole('button', { name: 'Post review' }).first().click()
  await forms.getByText(/contract\.validate\s+failure/).waitFor()
  expect(await forms.getByRole('complementary').count()).toBe(1)
})

/** Runs in the page. Resolves, once the story has played, to what went wrong. */
function showStory(storyId) {
  const channel = window.__STORYBOOK_ADDONS_CHANNEL__
  const errors = []
  for (const event of ['storyErrored', 'storyThrewException', 'playFunctionThrewException']) {
    channel.on(event, (error) => errors.push(error.message ?? error.title))
  }
  return new Promise((resolve) => {
    channel.on('storyFinished', (story) => {
      if (story.storyId === storyId) resolve(story.status === 'success' ? errors : [...errors, story.status])
    })
    channel.emit('setCurrentStory', { storyId, viewMode: 'story' })
  })
}
