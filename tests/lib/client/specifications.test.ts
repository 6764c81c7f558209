import { listOf, pageOf, representer } from 'cellway'
import { client } from 'cellway/client'
import { hal } from 'cellway/formats/hal'
import { jsonApi } from 'cellway/formats/json-api'
import { describe, expect, test } from 'vitest'

const Track = representer('track').property('id', 'integer', { readOnly: true }).property('name', 'string')
const Tag = representer('tag').property('slug', 'string', { as: 'id', readOnly: true })

/** A client whose requests are kept, and get these answers in turn. After those, each gets `{}`. */
function answered(answers = [], format?) {
  const requests = []
  const fetch = async (request) => {
    const { method, url } = request
    requests.push({ method, path: url.replace('http://api.test', ''), body: await request.text() })
    const answer = answers.shift() ?? {}
    return answer instanceof Response ? answer : Response.json(answer)
  }
  return { ...client({ baseUrl: 'http://api.test', format, fetch }), requests }
}

describe('JSON:API', () => {
  async function sent(method, ...call) {
    const api = answered([{ meta: { saved: true } }], jsonApi)
    expect(await api[method](...call)).toBeUndefined()
    return JSON.parse(api.requests[0].body)
  }

  test.each([
    [Track, '/tracks/7', {}, '7'],
    [Track, '/albums/1/songs/7/?include=x', {}, '7'],
    [Track, '/tracks/7/publish', {}, '7'],
    [Track, '/tracks/low-water', { id: 7 }, '7'],
    [Track, '/now-playing', {}, undefined],
    [Track.accepts(representer('track')), '/x', { id: 7 }, '7'],
    [Tag, '/tags/東京+a%2Fb', {}, '東京+a/b'],
    [Tag, '/x', { slug: 'rock' }, 'rock'],
    [Tag, '/albums/1/tag', {}, undefined],
  ])('a change names its resource (%#)', async (type, url, values, id) => {
    for (const method of ['patch', 'put']) expect((await sent(method, type, url, values)).data.id).toBe(id)
  })

  test('a new resource has no id, and a new related one has a lid', async () => {
    const Album = representer('album').property('tracks', listOf(Track), { embedded: true })
    const tracks = [{ name: 'A' }, { id: 1, name: 'B' }, { name: 'C' }]
    const document = await sent('post', Album, '/artists/1', { tracks })
    expect(document.data).not.toHaveProperty('id')
    expect(document.data.relationships.tracks.data).toEqual([
      { type: 'tracks', lid: '1' },
      { type: 'tracks', id: '1' },
      { type: 'tracks', lid: '2' },
    ])
    const Writable = Album.property('tracks', listOf(Track.override('id', { readOnly: false })), {
      embedded: true,
    })
    expect(jsonApi.parse(Writable, JSON.stringify(document))).toEqual({ tracks })
  })

  test('an answer may hold no resource', async () => {
    const meta = { meta: { totalCount: 3 } }
    const api = answered([{ data: null }, { data: null }, meta, meta, { ...meta, errors: [] }, {}], jsonApi)
    expect(await api.get(Track, '/')).toBeNull()
    expect(await api.patch(Track, '/', {})).toBeUndefined()
    expect(await api.get(Track, '/')).toBeUndefined()
    expect(await api.get(pageOf(Track), '/')).toEqual({ totalCount: 3 })
    await expect(api.get(Track, '/')).rejects.toMatchObject({ kind: 'unreadable' })
    await expect(api.get(Track, '/')).rejects.toMatchObject({ kind: 'unreadable' })
  })

  test("a relationship's link and the document's can be followed, and an empty relationship is left out", async () => {
    const relationships = { tag: { data: null, links: { related: { href: '/tracks/1/tag' } } } }
    const api = answered(
      [{ links: { self: '/tracks/1' }, data: { type: 'tracks', id: '1', relationships } }],
      jsonApi,
    )
    expect(await api.get(Track.property('tag', Tag, { embedded: true }), '/')).toEqual({
      id: 1,
      links: { self: { href: '/tracks/1' }, tag: { href: '/tracks/1/tag' } },
    })
  })
})

describe('follow', () => {
  const values = {
    ...{ word: 'value', hello: 'Hi (all)!', path: '/a/b%20c', empty: '', none: null, no: [] },
    ...{ list: ['red', 'a b'], keys: { semi: ';', dot: '.' }, music: '🎵é' },
  }

  test.each([
    ['{word,hello}', 'value,Hi%20%28all%29%21'],
    ['x{+path}{#hello}', 'x/a/b%20c#Hi%20(all)!'],
    ['x{.list*}{/list*,word:3}', 'x.red.a%20b/red/a%20b/val'],
    ['x{;empty,word}{;keys*}', 'x;empty;word=value;semi=%3B;dot=.'],
    ['x{?empty,none,no,constructor,list}', 'x?empty=&list=red,a%20b'],
    ['x{?list*}{&keys*}', 'x?list=red&list=a%20b&semi=%3B&dot=.'],
    ['{keys}/{keys*}/{music:1}', 'semi,%3B,dot,./semi=%3B,dot=./%F0%9F%8E%B5'],
  ])('fills in %s', async (template, address) => {
    const api = answered()
    await api.follow(Track, { links: { to: { href: `/${template}`, templated: true } } }, 'to', values)
    expect(api.requests[0].path).toBe(`/${address}`)
  })

  test('finds a relation without its prefix, unless there are two', async () => {
    const api = answered(
      [{ _links: { 'ex:album': { href: '../albums/1' }, 'a:tag': { href: '/' }, 'b:tag': { href: '/' } } }],
      hal,
    )
    const track = await api.get(Track, '/v1/tracks/1')
    await api.follow(Track, track, 'album')
    expect(api.requests[1].path).toBe('/v1/albums/1')
    await expect(api.follow(Track, track, 'tag')).rejects.toThrow('"a:tag", "b:tag"')
  })

  test('takes links from the Link header, for a list too', async () => {
    const link =
      '<?page=2,3>; title="a, <b>; \\"c\\""; REL="Next last"; rel=other, </x>;rel=up;anchor="#a", </h>;rel=self'
    const api = answered(
      [{ links: { self: '/own' } }, [{ id: 1 }], []].map((body) =>
        Response.json(body, { headers: { link } }),
      ),
    )
    const next = { href: '?page=2,3', title: 'a, <b>; "c"' }
    expect((await api.get(Track, '/')).links).toEqual({ next, last: next, self: { href: '/own' } })
    const list = await api.get(listOf(Track), '/tracks')
    expect(list).toEqual([{ id: 1 }])
    await api.follow(listOf(Track), list, 'next')
    expect(api.requests[2].path).toBe('/tracks?page=2,3')
  })
})

describe('a redirect', () => {
  const to = (location, status = 302) => new Response(null, { status, headers: { location } })

  test.each([
    [301, 'POST'],
    [302, 'GET'],
    [303, 'GET'],
    [307, 'POST'],
    [308, 'POST'],
  ])('%i of a POST leads to a %s', async (status, method) => {
    const api = answered([to('/new', status)])
    await api.post(Track, '/', { name: 'A' })
    expect(api.requests[1]).toEqual({ method, path: '/new', body: method === 'POST' ? '{"name":"A"}' : '' })
  })

  test('may be written in UTF-8, and one that is no address is an ApiError', async () => {
    const api = answered([to(Buffer.from('/é').toString('latin1')), to('http://[')])
    await expect(api.get(Track, '/')).rejects.toMatchObject({ kind: 'network' })
    expect(api.requests[1].path).toBe('/%C3%A9')
  })
})

describe('a problem', () => {
  const failure = (body, headers = {}) =>
    answered([Response.json(body, { status: 422, headers })])
      .post(Track.wrap(), '/', {})
      .catch((error) => error)

  test.each([
    [{ errors: [{ pointer: '#/my%20tags/0', detail: 'no' }] }, 'my tags[0]'],
    [{ errors: [{ pointer: '/track/name', detail: 'no' }] }, 'name'],
    [{ 'invalid-params': [{ name: 'name', reason: 'no' }] }, 'name'],
    [{ errors: { name: 'no', odd: [{}] } }, 'name'],
  ])('%j gives field errors', async (body, path) => {
    expect((await failure(body)).errors).toEqual({ [path]: ['no'] })
  })

  test('keeps its type', async () => {
    expect((await failure({ type: 'https://api.test/sold-out' })).type).toBe('https://api.test/sold-out')
  })

  test.each([
    ['Sun, 06 Nov 1994 08:51:37 GMT', 120],
    ['Sunday, 06-Nov-94 08:51:37 GMT', 120],
    ['Sun Nov  6 08:51:37 1994', 120],
    ['Sat, 05 Nov 1994 08:51:37 GMT', 0],
    ['-5', undefined],
    ['soon', undefined],
  ])('Retry-After: %s is %s seconds', async (wait, seconds) => {
    const headers = { 'retry-after': wait, date: 'Sun, 06 Nov 1994 08:49:37 GMT' }
    expect((await failure({}, headers)).retryAfter).toBe(seconds)
  })
})
