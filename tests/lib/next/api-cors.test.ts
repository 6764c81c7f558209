import { configure, endWith, operation, representer } from 'cellway'
import { json } from 'cellway/formats/json'
import { jsonApi } from 'cellway/formats/json-api'
import { api, methods } from 'cellway/next'
import { notFound, redirect } from 'next/navigation'
import { describe, expect, test, vi } from 'vitest'

const SITE = 'https://app.example'
const Song = representer('song').property('title', 'string')
const onError = vi.fn()
configure({ onError })

const ran = vi.fn()
const WAYS = {
  gone: () => endWith('notFound'),
  slow: () => endWith('limited', { retryAfter: 5 }),
  broken: () => Promise.reject(new Error('Broken')),
  thrown: notFound,
  moved: () => redirect('/songs/2?a;b'),
}
const Run = operation('run').step('run', ({ request }) => {
  ran()
  return WAYS[request.headers.get('x-way')]?.() ?? { model: { title: 'Ebb' } }
})

function site(settings, own) {
  const authenticate = ({ request }) => !request.headers.has('x-stranger')
  const serve = api({
    formats: [json, jsonApi],
    maxBytes: 20,
    challenge: 'Bearer',
    authenticate,
    ...settings,
  })
  const handlers = methods({
    GET: serve(Run, { render: Song }),
    PUT: serve(Run, { parse: Song, render: Song, ...own }),
  })
  return (method, headers, body) =>
    handlers[method](
      new Request('http://api.example/songs/1', { method, body, headers: { origin: SITE, ...headers } }),
      {},
    )
}

const ask = (call, method, more) =>
  call('OPTIONS', {
    'access-control-request-method': method,
    'access-control-request-headers': 'if-match',
    ...more,
  })
const granted = ({ headers }) =>
  Object.fromEntries(
    [...headers]
      .filter(([name]) => name.startsWith('access-'))
      .map(([name, value]) => [name.slice(15), value]),
  )

const asJson = { 'content-type': 'application/json' }
const REFUSALS = [
  [400, 'PUT', asJson, '{'],
  [401, 'GET', { 'x-stranger': '1' }],
  [404, 'GET', { 'x-way': 'gone' }],
  [405, 'DELETE'],
  [406, 'GET', { accept: 'text/csv' }],
  [412, 'GET', { 'if-match': '"old"' }],
  [412, 'PUT', { ...asJson, 'if-match': '"old"' }, '{}'],
  [413, 'PUT', asJson, '{}'.padEnd(21)],
  [415, 'PUT', {}, 'text'],
  [422, 'PUT', asJson, '{"title":{}}'],
  [429, 'GET', { 'x-way': 'slow' }],
  [500, 'GET', { 'x-way': 'broken' }],
]

describe('cors', () => {
  const call = site({ cors: { origins: [SITE], credentials: true, expose: ['X-Total'] } })

  test.each([
    [200, 'GET'],
    [304, 'GET', { 'if-none-match': '*' }],
    [404, 'GET', { 'x-way': 'thrown' }],
    [307, 'GET', { 'x-way': 'moved' }],
    ...REFUSALS,
  ])('a %i to a %s can be read by a listed site', async (status, ...request) => {
    const response = await call(...request)
    expect(response.status).toBe(status)
    expect(response.headers.get('vary')).toMatch(/\bOrigin$/)
    expect(response.headers.get('location')).toBe(status === 307 ? '/songs/2?a;b' : null)
    expect(granted(response)).toEqual({
      'allow-origin': SITE,
      'allow-credentials': 'true',
      'expose-headers': 'Allow, ETag, Link, Location, Retry-After, WWW-Authenticate, X-Total',
    })
  })

  test.each(['PUT', 'HEAD', 'DELETE'])(
    'a preflight for %s runs nothing, and needs no login',
    async (method) => {
      ran.mockClear()
      const response = await ask(call, method, { 'x-stranger': '1' })
      expect([response.status, ran.mock.calls]).toEqual([204, []])
      expect(response.headers.get('vary')).toBe(
        'Access-Control-Request-Method, Access-Control-Request-Headers, Origin',
      )
      expect(granted(response)).toEqual({
        'allow-origin': SITE,
        'allow-credentials': 'true',
        'allow-methods': method,
        'allow-headers': 'if-match',
        'max-age': '600',
      })
    },
  )

  test.each([`${SITE}.other.example`, 'http://app.example', 'null', '*', ''])(
    '"%s" is granted nothing',
    async (origin) => {
      for (const response of [await call('GET', { origin }), await ask(call, 'PUT', { origin })]) {
        expect([granted(response), response.headers.get('vary')]).toEqual([
          {},
          expect.stringContaining('Origin'),
        ])
      }
    },
  )

  test('without it, nothing is granted', async () => {
    expect([await site()('GET'), await ask(site(), 'GET')].map(granted)).toEqual([{}, {}])
  })

  test('with "*" every caller gets the same answer', async () => {
    const { headers } = await site({ cors: { origins: '*' } })('GET', { origin: '' })
    expect([headers.get('access-control-allow-origin'), headers.get('vary')]).toEqual(['*', 'Accept'])
  })

  test('a function must say true, and is not asked about "null"', async () => {
    const origins = async (origin) =>
      ({ [SITE]: true, null: true, 'https://a.example': 'yes' })[origin] ?? WAYS.broken()
    const isGranted = async (origin) =>
      'allow-origin' in granted(await site({ cors: { origins } })('GET', { origin }))
    onError.mockClear()
    const asked = [SITE, 'null', 'https://a.example', 'https://b.example']
    expect(await Promise.all(asked.map(isGranted))).toEqual([true, false, false, false])
    expect(onError).toHaveBeenCalledOnce()
  })

  test("a preflight goes by the route's own settings", async () => {
    const closed = site({ cors: { origins: '*' } }, { cors: false })
    expect(granted(await ask(closed, 'PUT'))).toEqual({})
    expect(granted(await ask(closed, 'GET'))).toHaveProperty('allow-origin', '*')
    const narrow = site({}, { cors: { origins: [SITE], headers: ['Content-Type'], maxAge: 0 } })
    expect(granted(await ask(narrow, 'PUT'))).toMatchObject({
      'allow-headers': 'Content-Type',
      'max-age': '0',
    })
  })

  test.each([
    [{ origins: '*', credentials: true }, 'List the origins'],
    [{ origins: SITE }, 'a list, a function'],
    ...[`${SITE}/`, 'app.example', 'https://*.example', 'https://App.example', '*', 'null', undefined].map(
      (origin) => [{ origins: ['capacitor://localhost', origin] }, `lists "${origin}"`],
    ),
  ])('%j is refused at set-up', (cors, message) => expect(() => site({ cors })).toThrow(message))
})

describe('problem', () => {
  const call = site({
    problem: ({ status }, { method }) => Response.json({ own: `${method} ${status}` }, { status }),
    cors: { origins: '*' },
  })

  test.each(REFUSALS)('answers a %i to a %s, which keeps its headers', async (status, ...request) => {
    const response = await call(...request)
    expect([response.status, await response.json()]).toEqual([status, { own: `${request[0]} ${status}` }])
    const kept =
      { 401: 'www-authenticate', 405: 'allow', 429: 'retry-after' }[status] ?? 'access-control-allow-origin'
    expect(response.headers.has(kept)).toBe(true)
  })

  test("may give another problem, which is sent in the caller's format and changes no later one", async () => {
    const problem = (given) => Object.assign(given, { type: '/gone', detail: `${given.detail ?? ''}Sorry.` })
    const gone = async (accept) => (await site({ problem })('GET', { 'x-way': 'gone', accept })).json()
    expect(await gone(json.mediaType)).toEqual({
      type: '/gone',
      status: 404,
      title: 'Not Found',
      detail: 'Sorry.',
    })
    expect(await gone(jsonApi.mediaType)).toMatchObject({ errors: [{ status: '404', detail: 'Sorry.' }] })
  })

  test('that throws, or returns nothing, is reported and gives a 500', async () => {
    for (const problem of [WAYS.broken, () => {}]) {
      onError.mockClear()
      expect((await site({ problem })('GET', { 'x-way': 'gone' })).status).toBe(500)
      expect(onError).toHaveBeenCalledOnce()
    }
  })
})
