import { chromium } from 'playwright-core'
import { findChromium } from '../support/chromium'
import { race } from './measure'

/** For each address, the processor time of a browser's main thread until the last button on the page works. */
export async function mainThreadTimes(urls, options) {
  const browser = await chromium.launch({ executablePath: findChromium() })
  let total = 0
  async function load(url) {
    const page = await browser.newPage()
    const session = await page.context().newCDPSession(page)
    await session.send('Network.enable')
    // The fixture has no images, and no pages behind its links.
    await session.send('Network.setBlockedURLs', { urls: ['*/_next/image*', '*_rsc=*'] })
    await session.send('Performance.enable', { timeDomain: 'threadTicks' })
    await page.goto(url, { waitUntil: 'commit' })
    // Next adds this element in an effect, once the whole page has hydrated.
    await page.waitForFunction(`document.querySelector('next-route-announcer')`, null, { polling: 50 })
    const { metrics } = await session.send('Performance.getMetrics')
    total += metrics.find(({ name }) => name === 'TaskDuration').value * 1000

    await page.evaluate(`[...document.querySelectorAll('button')].at(-1).click()`)
    await page.waitForSelector('article:last-child button[aria-pressed=true]', { state: 'attached' })
    await page.close()
  }
  const contenders = Object.entries(urls).map(([name, url]) => [name, () => load(url)])
  return race(Object.fromEntries(contenders), { ...options, clock: () => total }).finally(() =>
    browser.close(),
  )
}
