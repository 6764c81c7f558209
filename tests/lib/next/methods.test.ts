import { setImmediate } from 'node:timers/promises'
import { configure, endWith, failWith, listOf, operation, representer } from 'cellway'
import { client } from 'cellway/client'
import { hal } from 'cellway/formats/hal'
import { json } from 'cellway/formats/json'
import { jsonApi } from 'cellway/formats/json-api'
import { msgpack } from 'cellway/formats/msgpack'
import { xml } from 'cellway/formats/xml'
import { yaml } from 'cellway/formats/yaml'
import { api, methods, route } from 'cellway/next'
import { beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest'

const Song = representer('song')
  .property('id', 'string', { readOnly: true })
  .property('title', 'string')
  .link('edit', (_, { viewer }) => viewer && '/edit')

let songs
beforeEach(() => void (songs = new Map([['1', { id: '1', title: 'Ebb' }]])))

const Show = operation('show').step('find', ({ id }) =>
  songs.has(id) ? { model: songs.get(id) } : endWith('notFound'),
)
const Save = operation('save').step('save', async ({ id, params }) => {
  await setImmediate()
  return { model: songs.set(id, { id, ...params }).get(id) }
})
const Delete = operation('delete').step('delete', ({ id }) => songs.delete(id))

const serve = api({
  formats: [json, hal, jsonApi],
  authenticate: ({ request: { headers, method } }) =>
    (method === 'GET' || headers.has('authorization')) && { viewer: headers.get('authorization') },
  options: ({ viewer }) => ({ viewer }),
})
const save = serve(Save, { parse: Song, render: Song })
const handlers = { GET: serve(Show, { render: Song }), PATCH: save, PUT: save, DELETE: serve(Delete) }

function caller(routes, base) {
  return (method, headers = {}, { id = '1', title = 'Flow' } = {}) => {
    const all = Object.entries({ authorization: 'ada', 'content-type': json.mediaType, ...headers })
    const body = method === 'GET' ? undefined : JSON.stringify({ title })
    const init = { method, body, headers: all.filter(([, value]) => value) }
    return routes[method](new Request(`http://app.test/${base}/${id}`, init), {
      params: Promise.resolve({ id }),
    })
  }
}

describe.each([
  ['joined by methods()', caller(methods(handlers), 'joined')],
  ['exported one by one', caller(handlers, 'apart')],
])('handlers that are %s', (_, call) => {
  const tag = async (headers = {}) => (await call('GET', headers)).headers.get('etag')
  const status = async (...args) => (await call(...args)).status

  test.each(['PATCH', 'PUT', 'DELETE'])('%s with an old tag is 412, and writes nothing', async (method) => {
    const old = await tag()
    const changed = await call('PATCH', { 'if-match': old })
    expect(await status(method, { 'if-match': old }, { title: 'Lost' })).toBe(412)
    expect(songs.get('1').title).toBe('Flow')
    expect((await call(method, { 'if-match': changed.headers.get('etag') })).ok).toBe(true)
  })

  test.each([
    ['in a list', async () => `"a,b", ${await tag()}`],
    ['of another format', () => tag({ accept: jsonApi.mediaType })],
    ['that a guest read', () => tag({ authorization: '' })],
    ['that a proxy made weak', async () => `W/${await tag()}`],
    ['that is a star', async () => (await tag()) && '*'],
  ])('a current tag %s lets a write through', async (_, read) => {
    expect(await status('PATCH', { 'if-match': await read() })).toBe(200)
  })

  test('of writes that race with one tag, one is saved', async () => {
    const headers = { 'if-match': await tag() }
    const statuses = await Promise.all(['A', 'B', 'C'].map((title) => status('PATCH', headers, { title })))
    expect(statuses.toSorted()).toEqual([200, 412, 412])
    expect(songs.get('1').title).toBe('ABC'[statuses.indexOf(200)])
  })

  test('401 and 404 come before 412, and If-Match creates nothing', async () => {
    const headers = { 'if-match': await tag() }
    expect(await status('PATCH', { 'if-match': '"old"', authorization: '' })).toBe(401)
    expect(await status('PATCH', headers, { id: '2' })).toBe(404)
    expect(await status('PUT', { 'if-match': '*' }, { id: '2' })).toBe(412)
    expect(songs.size).toBe(1)
  })

  test('If-None-Match keeps a PUT from replacing', async () => {
    expect(await status('PUT', { 'if-none-match': await tag() })).toBe(412)
    expect(await status('PUT', { 'if-none-match': '*' })).toBe(412)
    expect(await status('PUT', { 'if-none-match': '*' }, { id: '2' })).toBe(200)
  })

  test('a GET is conditional too', async () => {
    expect(await status('GET', { 'if-match': '"old"', 'if-none-match': await tag() })).toBe(412)
    expect(await status('GET', { 'if-match': await tag() })).toBe(200)
    expect(await status('GET', { 'if-none-match': `W/${await tag()}` })).toBe(304)
  })
})

test('a write that has seen no GET refuses a tag, and warns of a star', async () => {
  const call = caller(handlers, 'unseen')
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  onTestFinished(() => warn.mockRestore())
  configure({ strict: false })
  expect((await call('PATCH', { 'if-match': '"any"' })).status).toBe(412)
  expect((await call('PATCH', { 'if-match': '*' })).status).toBe(200)
  expect(warn.mock.calls).toEqual([[expect.stringContaining('methods()')]])
})

test("route() is held to the tag of a GET of one's own", async () => {
  const GET = () => new Response('', { headers: { etag: '"v2"' } })
  const call = caller(methods({ GET, DELETE: route(Delete) }), 'own')
  expect((await call('DELETE', { 'if-match': '"v1"' })).status).toBe(412)
  expect((await call('DELETE', { 'if-match': '"v2"' })).status).toBe(204)
})

test('a method with no handler is told which ones there are, in its own format', async () => {
  const call = caller(methods(handlers), 'joined')
  const [refused, options] = [await call('POST', { accept: jsonApi.mediaType }), await call('OPTIONS')]
  expect([refused.status, options.status]).toEqual([405, 204])
  for (const { headers } of [refused, options])
    expect(headers.get('allow')).toBe('GET, HEAD, PUT, PATCH, DELETE, OPTIONS')
  expect((await refused.json()).errors).toMatchObject([{ status: '405' }])
})

test('Retry-After is whole seconds, and a challenge may be in any script', async () => {
  const refusing = (...end) =>
    route(
      operation('no').step('no', () => endWith(...end)),
      { challenge: 'Basic realm="音"' },
    )(new Request('http://app.test/'), {})
  expect((await refusing('failure', { retryAfter: 1.2 })).headers.get('retry-after')).toBe('2')
  const challenge = (await refusing('unauthenticated')).headers.get('www-authenticate')
  expect(Buffer.from(challenge, 'latin1').toString()).toBe('Basic realm="音"')
})

test("a JSON:API document's id is not compared with a parent's", async () => {
  const patch = async (path) => {
    const init = {
      method: 'PATCH',
      body: '{"data":{"type":"songs","id":"1"}}',
      headers: { authorization: 'ada', 'content-type': jsonApi.mediaType },
    }
    return (await save(new Request(`http://app.test${path}`, init), { params: { id: '7' } })).status
  }
  expect(await Promise.all(['/albums/7/songs/1', '/tunes/7', '/songs/7/publish'].map(patch))).toEqual([
    200, 409, 409,
  ])
})

describe.each(Object.entries({ json, hal, jsonApi, xml, yaml, msgpack }))(
  'a wrapped document in %s',
  (_, format) => {
    const article = (type) =>
      representer('article').property('wordCounts', listOf(type), { as: 'words' }).wrap()
    const Refuse = operation('refuse').step('refuse', () =>
      failWith({ errors: { 'wordCounts[0]': ['is low'] } }),
    )
    const handler = api({ formats: [json, format] })(Refuse, { parse: article('integer') })

    test.each(['many', '1'])('has the same key for a wrong type and a broken rule (%s)', async (count) => {
      const values = { wordCounts: [count] }
      const headers = { 'content-type': format.mediaType, accept: json.mediaType }
      const init = { method: 'POST', headers, body: format.render(article('string'), values) }
      const { errors } = await (await handler(new Request('http://app.test/', init), {})).json()
      expect(Object.keys(errors)).toEqual(['words[0]'])

      const blog = client({ baseUrl: 'http://app.test', format, fetch: (request) => handler(request, {}) })
      const error = await blog.post(article('string'), '/', values).catch((error) => error)
      expect(Object.keys(error.errors)).toEqual(['wordCounts[0]'])
    })
  },
)
