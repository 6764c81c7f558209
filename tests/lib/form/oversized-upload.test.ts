import { once } from 'node:events'
import { createServer } from 'node:http'
import { text } from 'node:stream/consumers'
import { expect, onTestFinished, test } from 'vitest'
import { oversizedUpload } from '../../../lib/next/oversized-upload.ts'
import { formData } from '../contract/support.ts'

/** Posts to the handler, with a server of our own standing in for the page. */
async function post(body) {
  const received = []
  const server = createServer(async (request, response) => {
    received.push({ url: request.url, cookie: request.headers.cookie, body: await text(request) })
    response.end('the page')
  }).listen(0, '127.0.0.1')
  await once(server, 'listening')
  onTestFinished(() => void server.close())

  const url = `http://127.0.0.1:${server.address().port}/albums/new?a=b`
  const sent = new Request(url, { method: 'POST', headers: { cookie: 'session=1' }, body })
  const response = await oversizedUpload(new Request(sent, { body: await sent.clone().arrayBuffer() }))
  return { response, received }
}

const cover = new File(['picture'.repeat(100_000)], 'cover.png')

test('the page gets the text and the name of the field, but not the file', async () => {
  const { response, received } = await post(formData({ title: 'Zoë', cover, back: new File([], 'none') }))
  expect(await response.text()).toBe('the page')
  expect(received).toMatchObject([{ url: '/albums/new?a=b', cookie: 'session=1' }])
  expect(received[0].body).toMatch(/"title"\s+Zoë[^]*"\$oversize"\s+cover/)
  expect(received[0].body).not.toMatch(/picture|back/)
})

test.each([
  ['no file', formData({ $oversize: 'cover' })],
  ['too much text', formData({ title: 'x'.repeat(950_000), cover })],
  ['no form', 'plain text'],
])('a body with %s is refused and not passed on', async (_, body) => {
  const { response, received } = await post(body)
  expect([response.status, received]).toEqual([413, []])
})
