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

// One page shows them in turn, as Storybook itself does: loading it anew for each takes ten times as long.
test('every story renders, plays and passes axe', { timeout: 400_000 }, async () => {
  const baseURL = `http://127.0.0.1:${server.address().port}`
  const page = await visit('/iframe.html', { baseURL, hydrates: false, allow: [/fails on purpose/] })
  await page.evaluate(() => window.__STORYBOOK_PREVIEW__.ready())
  expect(stories.length).toBeGreaterThan(0)

  for (const { id } of stories) {
    expect.soft(await page.evaluate(showStory, id), id).toEqual([])
    expect.soft(await page.locator('#storybook-root > :visible').count(), id).toBeGreaterThan(0)
    expect.soft(await axeViolations(page, { rules }, '#storybook-root'), id).toEqual([])
  }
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
