import { finder, operation, pageOf, representer } from 'cellway'
import { hal } from 'cellway/formats/hal'
import { jsonApi } from 'cellway/formats/json-api'
import { api } from 'cellway/next'
import { NextRequest } from 'next/server'
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest'

const serve = api({ formats: [hal, jsonApi] })
const Nothing = operation('nothing')
const Song = representer('song').property('id', 'integer')

async function locationOf(address, path = '/api/songs') {
  const request = new Request(`http://app.test${path}`, { method: 'POST' })
  const response = await serve(Nothing, { location: () => address })(request, {})
  expect(response.status).toBe(201)
  return response.headers.get('location')
}

test.each([
  ['/api/tags/東京', '/api/tags/%E6%9D%B1%E4%BA%AC'],
  ['/tags/café au lait?q=é#é', '/tags/caf%C3%A9%20au%20lait?q=%C3%A9#%C3%A9'],
  ['/tags/a%2Fb/100%', '/tags/a%2Fb/100%25'],
  ['/tags/a\r\nSet-Cookie: b', '/tags/a%0D%0ASet-Cookie:%20b'],
  ['/tags/🎵\ud800', '/tags/%F0%9F%8E%B5%EF%BF%BD'],
  ['/\\elsewhere.test', '/%5Celsewhere.test'],
  ['https://münchen.example/ü', 'https://xn--mnchen-3ya.example/%C3%BC'],
])('the location %j is sent as %s', async (address, sent) => {
  expect(await locationOf(address)).toBe(sent)
})

describe('under a base path', () => {
  beforeEach(() => void vi.stubEnv('__NEXT_ROUTER_BASEPATH', '/shop'))
  afterEach(() => void vi.unstubAllEnvs())

  const songs = finder({ fields: { id: 'number' } })
  const list = serve(Nothing, {
    render: pageOf(Song.link('self', ({ id }) => `/api/songs/${id}`)),
    value: ({ params }) => songs.find([{ id: 1 }, { id: 2 }], params),
  })
  const read = async (request) => (await list(request, {})).json()

  test('the links of a page and of its items lead into it', async () => {
    const address = 'http://app.test/api/songs?perPage=1'
    expect(await read(new Request(address))).toMatchObject({
      _links: {
        self: { href: '/shop/api/songs?perPage=1' },
        next: { href: '/shop/api/songs?perPage=1&page=2' },
      },
      _embedded: { songs: [{ _links: { self: { href: '/shop/api/songs/1' } } }] },
    })
    expect(await read(new Request(address, { headers: { accept: jsonApi.mediaType } }))).toMatchObject({
      links: { next: '/shop/api/songs?perPage=1&page=2' },
      data: [{ links: { self: '/shop/api/songs/1' } }],
    })
  })

  test('it is there once, whether or not Next took it off the request', async () => {
    const kept = new NextRequest('http://app.test/shop/api/songs', { nextConfig: { basePath: '/shop' } })
    expect((await read(kept))._links.self.href).toBe('/shop/api/songs')
    expect((await read(new Request('http://app.test/')))._links.self.href).toBe('/shop')
  })

  test.each([
    ['/api/songs/1', '/shop/api/songs/1'],
    ['/shop/api/songs/1', '/shop/api/songs/1'],
    ['/shopping/1', '/shop/shopping/1'],
    ['/', '/shop'],
    ['songs/1', 'songs/1'],
    ['//other.test/1', '//other.test/1'],
    ['https://other.test/1', 'https://other.test/1'],
  ])('%s is sent as %s, as a location and as a link', async (address, sent) => {
    expect(await locationOf(address)).toBe(sent)
    const show = serve(Nothing, { render: Song.link('all', () => [{ href: address }]), value: () => ({}) })
    const { _links } = await (await show(new Request('http://app.test/api/songs'), {})).json()
    expect(_links.all).toEqual([{ href: sent }])
  })

  test('a route that is named like the base path gets it too', async () => {
    expect(await locationOf('/shop/items/1', '/shop/items')).toBe('/shop/shop/items/1')
    expect(await locationOf('/shop/shop/items/1', '/shop/items')).toBe('/shop/shop/items/1')
  })
})
