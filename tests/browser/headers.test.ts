import { once } from 'node:events'
import { createServer } from 'node:http'
import { expect, onTestFinished, test } from 'vitest'
import { app, visit } from './support/browser'

const REFUSED = [/Content Security Policy/]

test('a script that finds its way into the HTML does not run', async () => {
  const page = await visit('/login', { allow: REFUSED })
  const refusedBy = await page.evaluate(
    () =>
      new Promise((resolve) => {
        Object.assign(window, { ran: () => resolve('nothing') })
        document.addEventListener('securitypolicyviolation', (event) => resolve(event.effectiveDirective))
        document.body.insertAdjacentHTML('beforeend', '<img src="/api" onerror="ran()">')
      }),
  )
  expect(refusedBy).toBe('script-src-attr')
})

test('another site can frame the embed, and no other page', async () => {
  const html = ['/albums/1/embed', '/albums/1']
    .map((path) => `<iframe src="${app.url}${path}"></iframe>`)
    .join('')
  const site = createServer((_, response) => response.setHeader('content-type', 'text/html').end(html))
  await once(site.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => void site.close())

  const page = await visit(`http://127.0.0.1:${site.address().port}`, { javaScript: false, allow: REFUSED })
  const [embed, album] = [0, 1].map((index) => page.locator('iframe').nth(index).contentFrame())

  expect(await embed.locator('a[href="/albums/1"]').count()).toBe(1)
  expect(await album.locator('main').count()).toBe(0)
})
