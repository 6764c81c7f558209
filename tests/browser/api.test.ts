import { once } from 'node:events'
import { createServer } from 'node:http'
import { basicAuth, Client } from 'ketting'
import Kitsu from 'kitsu'
import { expect, onTestFinished, test } from 'vitest'
import { newPerson, signUp } from './support/account'
import { app, visit } from './support/browser'

// Ketting and Kitsu know HAL and JSON:API, and nothing of Cellway.
const person = newPerson()
const authorization = `Basic ${btoa(`${person.email}:${person.password}`)}`
const tracks = [{ name: 'Ebb', seconds: 200 }]

let signingUp
const member = () =>
  (signingUp ??= visit('/signup', { javaScript: false }).then((page) => signUp(page, person)))

test('a HAL client finds its way from /api, reads and writes', async () => {
  await member()
  const client = new Client(`${app.url}/api`)
  client.use(basicAuth(person.email, person.password))

  const titles = []
  let page = await client.follow('albums', { perPage: 8 })
  const { totalCount } = (await page.get()).data
  while (page) {
    for (const album of await page.followAll('albums')) titles.push((await album.get()).data.title)
    page = (await page.get()).links.has('next') && (await page.follow('next'))
  }
  expect(titles).toHaveLength(totalCount)
  expect(titles).toContain('Harbour Lights Out')

  const albums = await client.follow('albums', {})
  const album = await albums.postFollow({ data: { title: 'By way of HAL', artistId: 1, tracks } })
  expect((await (await album.follow('artist')).get()).data.name).toBe('The Paper Lanterns')

  const state = await album.refresh()
  state.data.year = 1987
  // Ketting would send the answer's headers back, and Node's fetch refuses Keep-Alive.
  state.headers = new Headers({ 'content-type': 'application/hal+json' })
  await album.put(state)
  expect((await album.refresh()).data).toMatchObject({ title: 'By way of HAL', year: 1987, tracks })

  await expect(albums.post({ data: { artistId: 1, tracks } })).rejects.toMatchObject({
    status: 422,
    body: { errors: { title: ["can't be blank"] } },
  })
  await album.delete()
  await expect(album.refresh()).rejects.toMatchObject({ status: 404 })
})

test('a JSON:API client filters, includes, picks fields and writes', async () => {
  await member()
  const client = new Kitsu({
    baseURL: `${app.url}/api`,
    headers: { authorization },
    axiosOptions: { proxy: false },
  })

  const params = {
    filter: { title: 'estacao' },
    include: 'artist',
    fields: { albums: 'title,artist' },
    page: { size: 5 },
  }
  const { data, meta } = await client.get('albums', { params })
  expect(meta.totalCount).toBe(1)
  expect(data).toMatchObject([{ title: 'Estação das Mangas', artist: { data: { name: 'João Ventania' } } }])
  expect(data[0]).not.toHaveProperty('year')

  const by = (id) => ({ data: { type: 'artists', id } })
  const { data: created } = await client.post('albums', {
    title: 'By way of JSON:API',
    artist: by('1'),
    tracks,
  })
  await client.patch('albums', { id: created.id, year: 1988, artist: by('2') })
  const { data: changed } = await client.get(`albums/${created.id}`)
  expect(changed).toMatchObject({ title: 'By way of JSON:API', year: 1988, tracks, artist: by('2') })

  await expect(client.patch('albums', { id: created.id, title: '' })).rejects.toMatchObject({
    errors: [{ status: '422', source: { pointer: '/data/attributes/title' } }],
  })
  await client.delete('albums', created.id)
  await expect(client.get(`albums/${created.id}`)).rejects.toMatchObject({ errors: [{ status: '404' }] })
})

test('a write through the API shows on the cached pages at once', async () => {
  await member()
  const write = (method, path, body?) =>
    fetch(app.url + path, {
      method,
      body: JSON.stringify(body),
      headers: { authorization, 'content-type': 'application/json' },
    })
  const list = async () => (await fetch(`${app.url}/albums?title=Through+the+API`)).text()

  const address = (
    await write('POST', '/api/albums', { title: 'Through the API, first', artistId: 1, tracks })
  ).headers.get('location')
  expect(await list()).toContain('API, first')
  await write('PATCH', address, { title: 'Through the API, <b>second' })
  expect(await list()).toContain('API, &lt;b&gt;second')
  expect((await write('POST', '/api/albums', { title: 'x'.repeat(600_000) })).status).toBe(413)
  await write('DELETE', address)
  expect(await list()).toContain('No album matches')
})

test('no query or id makes the database fail', async () => {
  const query =
    'title=%00%ff%25&genre=%27&year=99999999999&artistId=1.5,x&decade=-1&sort=,-,id;&page=1e99&perPage=-3'
  for (const path of ['/albums', '/artists', '/reviews', '/api/albums', '/api/artists', '/api/reviews']) {
    expect([path, (await fetch(`${app.url}${path}?${query}`)).status]).toEqual([path, 200])
  }
  expect((await fetch(`${app.url}/api/albums/99999999999999999999`)).status).toBe(404)
})

test('an unknown address under /api is a problem, not a page', async () => {
  for (const method of ['GET', 'POST']) {
    const response = await fetch(`${app.url}/api/albums/1/lyrics`, { method })
    expect(response.headers.get('content-type')).toContain('application/problem+json')
    expect([response.status, await response.json()]).toMatchObject([404, { title: 'Not Found' }])
  }
})

test('an outdated write is 412, and a method with no handler is told of the others', async () => {
  await member()
  const send = (method, path, headers = {}, body?) =>
    fetch(app.url + path, {
      method,
      body: body && JSON.stringify(body),
      headers: { authorization, 'content-type': 'application/json', ...headers },
    })
  const path = (
    await send('POST', '/api/albums', {}, { title: 'Two editors', artistId: 1, tracks })
  ).headers.get('location')

  const asGuest = { 'if-match': (await fetch(app.url + path)).headers.get('etag') }
  expect((await send('PATCH', path, asGuest, { year: 1990 })).status).toBe(200)
  expect((await send('PATCH', path, asGuest, { year: 1991 })).status).toBe(412)
  expect((await send('DELETE', path, asGuest)).status).toBe(412)

  const current = await send('GET', path)
  expect((await current.json()).year).toBe(1990)
  expect((await send('DELETE', path, { 'if-match': current.headers.get('etag') })).status).toBe(204)

  const refused = await send('DELETE', '/api/albums')
  expect([refused.status, refused.headers.get('allow')]).toEqual([405, 'GET, HEAD, POST, OPTIONS'])
})

test('a script of another site reads, writes, and sees why it is refused', async () => {
  await member()
  const other = createServer((_, response) => response.end('Another site')).listen(0, '127.0.0.1')
  onTestFinished(() => void other.close())
  await once(other, 'listening')
  const page = await visit(`http://127.0.0.1:${other.address().port}`, {
    hydrates: false,
    allow: [/status of 4/],
  })
  const call = (method, path, headers, values) =>
    page.evaluate(
      async ([url, init]) => {
        const response = await fetch(url, init)
        return {
          ...Object.fromEntries(response.headers),
          status: response.status,
          text: await response.text(),
        }
      },
      [
        app.url + path,
        { method, headers: { 'content-type': 'application/json', ...headers }, body: JSON.stringify(values) },
      ],
    )

  const album = { title: 'From Afar', artistId: 1, tracks }
  expect(await call('POST', '/api/albums', {}, album)).toMatchObject({
    status: 401,
    text: expect.stringContaining('with Basic auth'),
  })
  const { location, etag } = await call('POST', '/api/albums', { authorization }, album)
  const conditional = { authorization, 'if-match': etag }
  expect(await call('PATCH', location, conditional, { year: 1999 })).toMatchObject({ status: 200 })
  expect(await call('DELETE', location, conditional)).toMatchObject({ status: 412 })
  expect(await call('DELETE', location, { authorization })).toMatchObject({ status: 204 })
  expect(await call('PUT', '/api/artists')).toMatchObject({
    status: 405,
    allow: expect.stringContaining('POST'),
  })
  expect(await call('PUT', '/api/nothing')).toMatchObject({ status: 404 })
})
