import axe from 'axe-core'
import { chromium } from 'playwright-core'
import { afterAll, expect, inject, onTestFinished } from 'vitest'
import { findChromium } from '../../support/chromium'

/** The reference app, on sample data: `{ url, dataDir }`. */
export const app = inject('app')

/** For `describe.each(MODES)('$mode', ({ javaScript }) => ...)`. */
export const MODES = [
  { mode: 'with JavaScript', javaScript: true },
  { mode: 'without JavaScript', javaScript: false },
]

// Next preloads the styles of its error pages, and Chromium remarks on that after a few seconds.
const UNUSED_PRELOAD = /was preloaded using link preload but not used/

let launching
afterAll(async () => (await launching)?.close())

/**
 * Opens a page for a new visitor, who has no cookies. The test fails if the console shows an error or a warning
 * that `allow` does not match. Other options go to Playwright's `newContext`.
 */
export async function visit(path, { javaScript = true, hydrates = javaScript, allow = [], ...options } = {}) {
  const browser = await (launching ??= chromium.launch({ executablePath: findChromium() }))
  const context = await browser.newContext({ javaScriptEnabled: javaScript, baseURL: app?.url, ...options })
  context.setDefaultTimeout(20_000)

  const complaints = []
  context.on('weberror', (event) => complaints.push(event.error().message))
  context.on(
    'console',
    (message) =>
      ['error', 'warning'].includes(message.type()) &&
      complaints.push(`${message.text()} (${message.location().url})`),
  )
  onTestFinished(async () => {
    await context.close()
    expect(
      complaints.filter((text) => ![...allow, UNUSED_PRELOAD].some((pattern) => pattern.test(text))),
    ).toEqual([])
  })

  const page = await context.newPage()
  await page.goto(path)
  if (hydrates) await hydrated(page)
  return page
}

/** Waits until React has taken over a freshly loaded page. */
export const hydrated = (page) => page.waitForSelector('next-route-announcer', { state: 'attached' })

/** What axe finds, as readable lines. It needs JavaScript. */
export async function axeViolations(page, options = {}, target = 'html') {
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(axe.source)
  const { violations } = await page.evaluate(
    ([target, options]) => window.axe.run(target, options),
    [target, options],
  )
  return violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))
}
