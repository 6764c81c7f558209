import { endWith, failWith, listOf, operation, representer } from 'cellway'
import { client } from 'cellway/client'
import { json } from 'cellway/formats/json'
import { jsonApi } from 'cellway/formats/json-api'
import { api } from 'cellway/next'
import { setImmediate } from 'node:timers/promises'
import { describe, expect, onTestFinished, test, vi } from 'vitest'

const Song = representer('song')
  .property('title', 'string')
  .property('royalty', 'number', { if: ({ admin }) => admin })
const Echo = operation('echo').step('echo', ({ params }) => ({
  model: { ...params, title: Object.keys(params).join() },
}))

const serve = api({
  formats: [json],
  authenticate: ({ request }) => ({ viewer: request.headers.get('x-role') }),
  authorize: ({ viewer }) => (viewer === 'banned' ? undefined : true),
  options: ({ viewer }) => ({ admin: viewer === 'admin' }),
})

function post(handler, role = 'member') {
  const headers = { 'content-type': 'application/json', 'x-role': role }
  return handler(
    new Request('http://app.test/', { method: 'POST', headers, body: '{"title":"A","royalty":2}' }),
    {},
  )
}

test('run-time options follow the caller, in parsing and in rendering', async () => {
  const handler = serve(Echo, { parse: Song, render: Song })
  const answers = await Promise.all(
    ['admin', 'member'].map(async (role) => (await post(handler, role)).json()),
  )
  expect(answers).toEqual([{ title: 'title,royalty', royalty: 2 }, { title: 'title' }])
})

test("authorize needs an explicit true, and a route's own replaces the shared one", async () => {
  expect((await post(serve(Echo, { parse: Song }), 'banned')).status).toBe(403)
  expect((await post(serve(Echo, { parse: Song, authorize: () => true }), 'banned')).status).toBe(204)
})

test('a location without a document is still 201', async () => {
  const response = await post(serve(Echo, { parse: Song, location: () => '/songs/1' }))
  expect([response.status, response.headers.get('location'), await response.text()]).toEqual([
    201,
    '/songs/1',
    '',
  ])
})

describe('a body that is refused', () => {
  const MiB = 1024 * 1024

  /** Sends `size` mebibytes, and then ends or stalls. */
  function upload(size, { stalls = false } = {}) {
    let sent = 0
    const pull = (stream) => (sent++ < size ? stream.enqueue(new Uint8Array(MiB)) : stalls || stream.close())
    const init = { method: 'POST', headers: { 'content-type': 'application/json' }, duplex: 'half' }
    const request = new Request('http://app.test/', { ...init, body: new ReadableStream({ pull }) })
    return serve(Echo, { parse: Song })(request, {}).then((response) => ({
      status: response.status,
      connection: response.headers.get('connection'),
      readWhole: sent > size,
    }))
  }

  test('is read to its end before the answer', async () => {
    expect(await upload(64)).toEqual({ status: 413, connection: null, readWhole: true })
  })

  test('closes the connection when over 64 MiB are left', async () => {
    expect(await upload(100)).toEqual({ status: 413, connection: 'close', readWhole: false })
  })

  test('closes the connection when it has not ended in 10 seconds', async () => {
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] })
    onTestFinished(() => void vi.useRealTimers())
    const answer = upload(1, { stalls: true })
    while (vi.getTimerCount() === 0) await setImmediate()
    vi.advanceTimersByTime(10_000)
    expect(await answer).toMatchObject({ status: 413, connection: 'close' })
  })
})

test("an operation's own end may be called unreadable", async () => {
  const Scan = operation('scan').step('read', () => endWith('unreadable'))
  expect((await post(serve(Scan, { parse: Song }))).status).toBe(422)
})

test('a body that breaks off is a 400, not an error of the server', async () => {
  const body = new ReadableStream({ pull: (stream) => stream.error(new Error('aborted')) })
  const init = { method: 'POST', headers: { 'content-type': 'application/json' }, body, duplex: 'half' }
  const response = await serve(Echo, { parse: Song })(new Request('http://app.test/', init), {})
  expect(await response.json()).toMatchObject({ status: 400, detail: 'The body broke off. Send it again.' })
})

describe("an operation's errors", () => {
  const Line = representer('line').property('unitPrice', 'integer', { as: 'unit_price' })
  const Order = representer('order')
    .property('lines', listOf(Line), { as: 'items' })
    .group('address', (address) => address.property('zip', 'string', { as: 'postcode' }))
  const errors = { '': ['a'], 'lines[1].unitPrice': ['b'], zip: ['c'], 'other.zip': ['d'] }
  const Refuse = operation('refuse').step('refuse', () => failWith({ errors }))
  const handler = api({ formats: [json, jsonApi] })(Refuse, { parse: Order })

  test("go by the document's names", async () => {
    expect((await (await post(handler)).json()).errors).toEqual({
      '': ['a'],
      'items[1].unit_price': ['b'],
      'address.postcode': ['c'],
      'other.zip': ['d'],
    })
  })

  test.each([json, jsonApi])("go by the model's names again in the client (%#)", async (format) => {
    const shop = client({ baseUrl: 'http://app.test', format, fetch: (request) => handler(request, {}) })
    await expect(shop.post(Order, '/', {})).rejects.toHaveProperty('errors', errors)
  })
})
