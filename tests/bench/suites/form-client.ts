import { cpSync, rmSync } from 'node:fs'
import { gzipSync } from 'node:zlib'
import { chromium } from 'playwright-core'
import { findChromium } from '../../support/chromium'
import { nextApp } from '../../support/next-app'
import { root } from '../../support/server'

const FILES = ['layout.tsx', 'actions.ts', 'contract.ts', 'empty', 'nested']

// One production build of two pages: an empty one, and one with a form of every control and rows inside rows.
// A figure is the difference between the scripts that a browser fetches, gzipped one by one as a server would.
export default async function formClient() {
  const source = '.scratch/two-pages'
  for (const file of FILES)
    cpSync(`${root}tests/browser/next/forms-app/app/${file}`, `${root}${source}/${file}`, { recursive: true })
  const project = nextApp(source, 'bench-form', { cacheComponents: true })
  await project.build()
  const { url, stop } = await project.start()
  const browser = await chromium.launch({ executablePath: findChromium() })
  try {
    const [empty, nested] = [await open(browser, `${url}/empty`), await open(browser, `${url}/nested`)]
    const loaded = await nested.kb()
    await Promise.all([nested.page.waitForResponse(/\.js/), nested.page.getByLabel('Title').focus()])
    return [
      ['formClientKb', loaded - (await empty.kb()), 'that a nested form adds to an empty page', '7 or less'],
      ['formOnDemandKb', (await nested.kb()) - loaded, 'that it loads once a field has the focus'],
    ].map(([name, value, rest, target]) => ({
      name,
      value,
      meaning: `kB of gzipped JavaScript ${rest}`,
      target,
    }))
  } finally {
    await Promise.all([browser.close(), stop()])
    project.remove()
    rmSync(root + source, { recursive: true })
  }
}

async function open(browser, url) {
  const page = await browser.newPage()
  const scripts = []
  page.on(
    'response',
    (response) => response.request().resourceType() === 'script' && scripts.push(response.body()),
  )
  await page.goto(url, { waitUntil: 'networkidle' })
  const kb = async () =>
    (await Promise.all(scripts)).reduce((sum, body) => sum + gzipSync(body).length, 0) / 1000
  return { page, kb }
}
