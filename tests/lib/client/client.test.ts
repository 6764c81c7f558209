import { createServer } from 'node:http'
import { finder, pageOf, representer } from 'cellway'
import { client } from 'cellway/client'
import { hal } from 'cellway/formats/hal'
import { json } from 'cellway/formats/json'
import { jsonApi } from 'cellway/formats/json-api'
import { msgpack } from 'cellway/formats/msgpack'
import { xml } from 'cellway/formats/xml'
import { yaml } from 'cellway/formats/yaml'
import { describe, expect, onTestFinished, test } from 'vitest'

const Song = representer('song')
  .property('id', 'integer', { readOnly: true })
  .property('title', 'string', { as: 'name' })
  .property('addedAt', 'date', { readOnly: true })
  .property('shout', 'string', { readOnly: true, get: ({ title }) => title.toUpperCase() })
  .property('pin', 'string', { writeOnly: true })
  .link('self', ({ id }) => `/songs/${id}`)
const song = { id: 1, title: 'Tide', addedAt: new Date(0), pin: '1234' }
const view = {
  id: 1,
  title: 'Tide',
  addedAt: new Date(0),
  shout: 'TIDE',
  links: { self: { href: '/songs/1' } },
}

const answering = (answer, options = {}) =>
  client({ baseUrl: 'http://api.test', fetch: async (request) => answer(request), ...options })

/** A server on a free loopback port, which is an origin of its own. */
async function serve(answer) {
  const requests = []
  const server = createServer((request, response) => {
    requests.push(request)
    const { status = 200, headers, body = {} } = answer(request.url)
    response.writeHead(status, headers).end(JSON.stringify(body))
  })
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve))
  const close = () => new Promise((resolve) => server.close(resolve).closeAllConnections())
  onTestFinished(close)
  return { url: `http://127.0.0.1:${server.address().port}`, requests, close }
}

describe.each(Object.entries({ json, hal, jsonApi, xml, yaml, msgpack }))('in %s', (_, format) => {
  test('it reads what the server renders: read-only values, dates and links', async () => {
    const page = await finder({ fields: { id: 'number' } }).find([song])
    const api = answering(
      ({ url }) =>
        new Response(url.endsWith('/1') ? format.render(Song, song) : format.render(pageOf(Song), page)),
      { format },
    )
    expect(await api.get(Song, '/songs/1')).toEqual(view)
    expect(await api.get(pageOf(Song), '/songs')).toMatchObject({
      items: [view],
      totalCount: 1,
      nextPage: null,
    })
  })

  test.each(['post', 'put', 'patch'])('%s sends what the server parses', async (method) => {
    const api = answering(
      async (request) => {
        expect([request.method, request.headers.get('content-type')]).toEqual([
          method.toUpperCase(),
          format.mediaType,
        ])
        const parsed = format.parse(Song, new Uint8Array(await request.arrayBuffer()))
        expect(parsed).toEqual({ title: 'New', pin: '1' })
        return new Response(format.render(Song, { ...song, ...parsed }))
      },
      { format },
    )
    expect(await api[method](Song, '/songs/1', { ...view, title: 'New', pin: '1' })).toMatchObject({
      shout: 'NEW',
    })
  })
})

test('with separate representers it writes the input and reads the output', async () => {
  const Split = Song.accepts(representer('song').property('url', 'string'))
  const api = answering(async (request) =>
    Response.json(Split.render({ ...song, title: await request.text() })),
  )
  expect((await api.post(Split, '/', { url: 'u', title: 'no' })).title).toBe('{"url":"u"}')
})

test('an answer without a body is fine for a write', async () => {
  const methods = []
  const api = answering(({ method }) => (methods.push(method), new Response(null, { status: 204 })))
  expect([await api.delete('/songs/1'), await api.put(Song, '/songs/1', {})]).toEqual([undefined, undefined])
  expect(methods).toEqual(['DELETE', 'PUT'])
})

test('follow fills in a template, and names a missing link', async () => {
  const api = answering(({ url }) => Response.json({ name: url }))
  const links = { find: { href: '/a/{id}{?title,page}', templated: true }, file: { href: 'data:,{}' } }
  expect((await api.follow(Song, { links }, 'find', { id: 'x/y', title: 'a&b' })).title).toBe(
    'http://api.test/a/x%2Fy?title=a%26b',
  )
  await expect(api.follow(Song, { links }, 'next')).rejects.toThrow('no link "next". It has: find, file.')
  await expect(api.follow(Song, { links }, 'file')).rejects.toThrow('only HTTP links')
})

describe('credentials', () => {
  test.each([
    [{ username: 'zoë', password: 'a:b' }, `Basic ${Buffer.from('zoë:a:b').toString('base64')}`],
    [{ token: 'abc' }, 'Bearer abc'],
  ])('%j becomes a header', async (auth, header) => {
    const api = answering(({ headers }) => Response.json({ name: headers.get('authorization') }), { auth })
    expect((await api.get(Song, '/')).title).toBe(header)
  })

  test('never go to another origin, by a link, a relative link from there, or a redirect', async () => {
    const other = await serve(() => ({ body: { links: { next: '/further' } } }))
    const home = await serve((path) =>
      path === '/moved'
        ? { status: 307, headers: { location: `${other.url}/landed` } }
        : { body: { links: { away: `${other.url}/away`, moved: '/moved' } } },
    )
    const api = client({
      baseUrl: home.url,
      auth: { token: 'secret' },
      onRequest: ({ headers }) => headers.set('x-key', 'secret'),
    })

    const start = await api.get(Song, '/')
    await api.follow(Song, await api.follow(Song, start, 'away'), 'next')
    await api.follow(Song, start, 'moved')

    const secrets = ({ url, headers }) => [url, headers.authorization, headers['x-key']].filter(Boolean)
    expect(home.requests.map(secrets)).toEqual(
      ['/', '/moved'].map((path) => [path, 'Bearer secret', 'secret']),
    )
    expect(other.requests.map(secrets)).toEqual([['/away'], ['/further'], ['/landed']])
  })

  test("a call's own headers follow a redirect only within their origin", async () => {
    const other = await serve(() => ({}))
    const home = await serve((path) => ({
      status: 303,
      headers: { location: path === '/' ? '/on' : other.url },
    }))
    await client({ baseUrl: home.url }).post(Song, '/', {}, { headers: { cookie: 'secret' } })

    const sent = ({ headers }) => [headers.accept, headers['content-type'], headers.cookie]
    expect([...home.requests, ...other.requests].map(sent)).toEqual([
      [json.mediaType, json.mediaType, 'secret'],
      [json.mediaType, undefined, 'secret'],
      [json.mediaType, undefined, undefined],
    ])
  })
})

describe('errors', () => {
  const failure = (api) => api.get(Song, '/songs/1?key=secret').catch((error) => error)

  test.each([
    [400, 'badRequest'],
    [401, 'unauthenticated'],
    [403, 'forbidden'],
    [404, 'notFound'],
    [409, 'conflict'],
    [415, 'badRequest'],
    [502, 'server'],
  ])('%i is %s, whatever the body', async (status, kind) => {
    const error = await failure(answering(() => new Response('<html>', { status })))
    expect(error).toMatchObject({ kind, status, message: `GET http://api.test/songs/1 failed: ${status}` })
  })

  test('field errors come from a problem document, or from JSON:API errors', async () => {
    const problem = { status: 422, title: 'Invalid', errors: { title: ['is taken'] } }
    const init = { status: 422, headers: { 'content-type': jsonApi.mediaType } }
    for (const api of [
      answering(() => Response.json(problem, { status: 422 })),
      answering(() => new Response(jsonApi.problems.render(problem), init), { format: jsonApi }),
    ]) {
      expect(await failure(api)).toMatchObject({ kind: 'invalid', errors: problem.errors })
    }
  })

  test("a rate limit gives its wait, and another API's errors are not taken for field errors", async () => {
    const answer = Response.json(
      { title: {}, errors: ['slow down'] },
      { status: 429, headers: { 'retry-after': '5' } },
    )
    const { kind, retryAfter, errors, message } = await failure(answering(() => answer))
    expect([kind, retryAfter, errors]).toEqual(['rateLimited', 5, {}])
    expect(message).toMatch(/failed: 429$/)
  })

  test('a template that the client cannot fill in is refused, and not cut short', async () => {
    const links = { files: { href: '/files{=path}', templated: true } }
    await expect(
      answering(() => Response.json({})).follow(Song, { links }, 'files', { path: '/a' }),
    ).rejects.toThrow('cannot fill in {=path}')
  })

  test('a wrong document, a redirect loop and a stopped server each say so', async () => {
    expect(await failure(answering(() => Response.json({ id: 'x' })))).toMatchObject({
      kind: 'unreadable',
      cause: { path: 'id' },
    })
    const server = await serve(() => ({ status: 302, headers: { location: '/' } }))
    expect((await failure(client({ baseUrl: server.url }))).message).toContain('Too many redirects')
    await server.close()
    expect(await failure(client({ baseUrl: server.url }))).toMatchObject({ kind: 'network', status: 0 })
  })
})
