import { configure } from 'cellway'
import { once } from 'node:events'
import { createServer } from 'node:http'
import { expect, onTestFinished, test } from 'vitest'
import { EXCHANGE, findExchange, watchExchanges } from '@/lib/next/server/exchanges'

watchExchanges('/shop')

const BLANK = '<!DOCTYPE html><html id="__next_error__"><head></head><body></body></html>'

/** Answers one request from a server of our own, which writes as Next does. */
async function answer(handle, { path = '/', type = 'text/html', ...init } = {}) {
  const server = createServer((request, response) => {
    response.setHeader('Content-Type', type)
    handle(response, request)
  }).listen(0, '127.0.0.1')
  await once(server, 'listening')
  onTestFinished(() => void server.close())
  const response = await fetch(`http://127.0.0.1:${server.address().port}${path}`, init)
  return [response.status, await response.text()]
}

const lateStatus = (response) => {
  response.flushHeaders()
  response.write(new Uint8Array())
  response.statusCode = 404
  response.end('Gone')
}

test("a page's status can be set until its first bytes, and no other response is touched", async () => {
  expect(await answer(lateStatus)).toEqual([404, 'Gone'])
  expect(await answer(lateStatus, { type: 'text/event-stream' })).toEqual([200, 'Gone'])
})

test('a render finds its own exchange, whatever the request claims, until the response ends', async () => {
  let id
  const refuse = (response, request) => {
    findExchange((id = request.headers[EXCHANGE])).status = 404
    response.end('Gone')
  }
  expect(await answer(refuse, { headers: { [EXCHANGE]: 'mine' } })).toEqual([404, 'Gone'])
  expect(id).not.toBe('mine')
  await expect.poll(() => findExchange(id)).toBeUndefined()
})

test("Next's blank page gets one notice, translated and as text, also when its length was stated", async () => {
  configure({ translations: { de: { 'Page not found': 'Nicht <gefunden>' } } })
  const send = (html) => (response) => {
    response.statusCode = 404
    response.setHeader('Content-Length', Buffer.byteLength(html)).end(html)
  }
  const [, html] = await answer(send(BLANK), { headers: { 'accept-language': 'de-CH,en' } })
  expect(html).toMatch(
    /<body><noscript>.*Nicht &#60;gefunden&#62;.*href="\/shop".*<\/noscript><\/body><\/html>$/,
  )
  expect(await answer(send(html))).toEqual([404, html])
  expect(await answer(send('<html><body></body></html>'))).toEqual([404, '<html><body></body></html>'])
})

test.each([
  ['/a%20b/100%/%FF?q=5%', '/a%20b/100%EF%BF%BD/%EF%BF%BDFF?q=5%'],
  ['/caf%C3%A9%2F', '/caf%C3%A9%2F'],
])('the path %s reaches Next as %s', async (path, seen) => {
  expect(await answer((response, { url }) => response.end(url), { path })).toEqual([200, seen])
})
