import { once } from 'node:events'
import { Agent, request } from 'node:http'
import { text } from 'node:stream/consumers'
import { expect, inject, onTestFinished, test } from 'vitest'

const { url } = inject('app')
// More than the kernel's buffers hold, so the upload ends only if the server reads it.
const large = Buffer.alloc(8 * 1024 * 1024, ' ')
const json = { 'content-type': 'application/json' }

const REFUSALS = [
  [413, '/api/albums/1/reviews', json],
  [413, '/api/albums/1/reviews', { ...json, 'transfer-encoding': 'chunked' }],
  [415, '/api/albums/1/reviews', { 'content-type': 'text/csv' }],
  [406, '/api/albums/1/reviews', { ...json, accept: 'text/csv' }],
  [401, '/api/albums', json],
]

async function send(agent, method, path, headers = {}, body?) {
  const call = request(url + path, { agent, method, headers }).end(body)
  const answer = once(call, 'response').then(async ([response]) => ({
    socket: call.socket,
    status: response.statusCode,
    text: await text(response),
  }))
  // Waiting for "close" also catches a write that fails after the answer has come.
  return (await Promise.all([answer, once(call, 'close')]))[0]
}

test.each([...REFUSALS, [405, '/api/reviews', json], [404, '/api/nothing', json]])(
  'a connection serves the next request after a %i to a large body (%#)',
  async (status, path, headers) => {
    const agent = new Agent({ keepAlive: true, maxSockets: 1 })
    onTestFinished(() => agent.destroy())
    const refused = await send(agent, 'POST', path, headers, large)
    const next = await send(agent, 'GET', '/api')
    expect([refused.status, next.status, next.socket === refused.socket]).toEqual([status, 200, true])
  },
)

test.each(REFUSALS)('a caller without keep-alive gets its %i (%#)', async (status, path, headers) => {
  const refused = await send(false, 'POST', path, { ...headers, connection: 'close' }, large)
  expect(JSON.parse(refused.text)).toMatchObject({ status })
})
