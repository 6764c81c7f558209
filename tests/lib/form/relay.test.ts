import { configure } from 'cellway'
import { JSDOM } from 'jsdom'
import { once } from 'node:events'
import { createServer } from 'node:http'
import { text } from 'node:stream/consumers'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { formRelay } from '../../../lib/next/relay/relay.ts'
import { formData } from '../contract/support.ts'

const UNSAVED = { 'set-cookie': ['cellway-unsaved=%2Flogin; Path=/; Max-Age=0', 'session=; Max-Age=0'] }
const UNKNOWN_ACTION = [409, { 'x-nextjs-action-not-found': '1' }]
const ANSWERED = [200, UNSAVED, '<form data-answered=""></form>']

const typed = { $ACTION_ID_old: '', $ACTION_KEY: 'k1', $key: 'k', $drawn: 'title,cover2', title: 'Zoë <b>' }
const cover = new File(['picture'.repeat(200_000)], 'cover.png')

/** Posts to the relay. A server of our own stands in for the page, and gives these answers in turn. */
async function post(fields, answers, headers = {}, method = 'POST') {
  const received = []
  const server = createServer(async (request, response) => {
    const { method, url, headers } = request
    received.push({ method, url, headers, body: await text(request) })
    const [status, sent, body] = answers[received.length - 1]
    if (status === 'hang up') request.socket.destroy()
    else response.writeHead(status, sent).end(body)
  }).listen(0, '127.0.0.1')
  await once(server, 'listening')
  onTestFinished(() => void server.close())

  const encoded = new Response(typeof fields === 'string' ? fields : formData(fields))
  const body = await encoded.arrayBuffer()
  const response = await formRelay()(
    new Request(`http://127.0.0.1:${server.address().port}/albums/new?a=b`, {
      method,
      body,
      headers: {
        'content-type': encoded.headers.get('content-type'),
        'content-length': body.byteLength,
        host: 'music.example',
        origin: 'https://music.example',
        cookie: 'session=1',
        ...headers,
      },
    }),
  )
  const html = await response.text()
  const { window } = new JSDOM(html)
  const form = window.document.forms[0]
  return { response, received, html, held: form && Object.fromEntries(new window.FormData(form)) }
}

describe('passes on', () => {
  test("the visitor's request, and the page's redirect with its cookies", async () => {
    const cookies = ['a=1', 'b=2']
    const { response, received } = await post({ ...typed, cover: new File(['picture'], 'a.png') }, [
      [303, { location: '/login', 'set-cookie': cookies }],
    ])
    expect(received).toMatchObject([
      { url: '/albums/new?a=b', headers: { host: 'music.example', cookie: 'session=1' } },
    ])
    expect(received[0].body).toMatch(/Zoë[^]*picture/)
    expect([response.status, response.headers.getSetCookie()]).toEqual([303, cookies])
  })

  test("a refusal that the page shows, without the action's signal", async () => {
    const { html, response } = await post(typed, [ANSWERED])
    expect([html, response.headers.getSetCookie()]).toEqual([ANSWERED[2], ['session=; Max-Age=0']])
  })

  test.each([
    ["another site's form", typed, { origin: 'https://other.example' }],
    ['a form from an opaque origin', typed, { origin: 'null' }],
    ["a form that is not Cellway's", { title: 'x' }],
    ['more text than it keeps', { ...typed, title: 'x'.repeat(950_000) }],
    ['what is no form', 'plain text'],
  ])('the error page for %s', async (_, fields, headers) => {
    expect((await post(fields, [[500, {}, 'the error page']], headers)).html).toBe('the error page')
  })

  test('to the address under the base path, which Next has taken off', async () => {
    vi.stubEnv('__NEXT_ROUTER_BASEPATH', '/shop')
    onTestFinished(() => void vi.unstubAllEnvs())
    expect((await post(typed, [ANSWERED])).received[0].url).toBe('/shop/albums/new?a=b')
  })

  test('nothing that it sent itself', async () => {
    const { response, received } = await post(typed, [], { 'cellway-relayed': '1' })
    expect([response.status, received]).toEqual([404, []])
  })
})

describe('holds the input', () => {
  test.each([
    ['fails', [500], 500, 'Something went wrong on our side'],
    ['cannot be reached', ['hang up'], 502, 'Something went wrong on our side'],
    ['is gone', [404, UNSAVED], 404, 'no longer exists'],
    ['asks for a login', [303, { ...UNSAVED, location: '/login?next=%2F' }], 200, 'href="/login?next=%2F"'],
  ])('when the page %s', async (_, answer, status, words) => {
    configure({ onError: vi.fn() })
    const { response, html, held } = await post(typed, [answer])
    expect([response.status, response.headers.get('location'), held]).toEqual([status, null, typed])
    expect(html).toContain(words)
    expect(html).not.toContain('<b>')
  })

  test.each([
    [{ password: 'hunter2' }, {}],
    [{ cover: new File(['picture'], 'a.png') }, { $dropped: 'cover' }],
  ])('but not %o, and then leads back to the form', async (more, noted) => {
    const { html, held } = await post({ ...typed, ...more }, [[500]])
    expect(held).toEqual({ ...typed, ...noted, $restore: 'partial' })
    expect(html).not.toMatch(/hunter2|picture/)
  })
})

describe('a button with no fields', () => {
  const button = { $ACTION_ID_a: '', $key: 'k', $drawn: '' }
  const refused = { 'set-cookie': `cellway-unsaved=${encodeURIComponent('/login\nIt is <b>locked</b>.')}` }

  test.each([
    ['has lost it', [200, refused, '<h1>Album</h1>'], 'href=""'],
    ['is gone', [404, refused], 'href="/"'],
    ['leads elsewhere', [307, { ...refused, location: '/albums' }], 'href=""'],
  ])('is told why it was refused when the page %s', async (_, answer, link) => {
    const { html, held } = await post(button, [answer])
    expect(html).toContain('It is &lt;b&gt;locked&lt;/b&gt;.')
    expect(html).toContain(link)
    expect(held).toBeUndefined()
  })

  test('goes on to the login, since there is no input to lose', async () => {
    const { response } = await post(button, [[303, { ...refused, location: '/login?next=%2F' }]])
    expect(response.headers.get('location')).toBe('/login?next=%2F')
  })
})

describe('a form from an older build', () => {
  const form = (id, drawn, place = 'k2') =>
    `<form><input type="hidden" name="$ACTION_${id}" value="[&quot;a&amp;b&quot;]"/>` +
    `<input type="hidden" name="$ACTION_KEY" value="${place}"/><input type="hidden" name="$drawn" value="${drawn}"/></form>`
  const reopened = (...forms) => post(typed, [UNKNOWN_ACTION, [200, {}, forms.join('')], ANSWERED])

  test('is shown in the form that has a place for what was typed', async () => {
    const { html, received } = await reopened(form('logout', ''), form('new', 'year,title'))
    expect([html, received[1].method]).toEqual([ANSWERED[2], 'GET'])
    expect(received[2].body).toMatch(/ACTION_new"\s+\["a&b"\][^]*Zoë[^]*\$restore"\s+outdated/)
    expect(received[2].body).not.toMatch(/old|logout/)
  })

  test('is told from one like it by its place', async () => {
    const { received } = await reopened(form('first', 'title'), form('second', 'title', 'k1'))
    expect(received[2].body).toContain('ACTION_second')
  })

  test.each([
    ['no form fits', [form('new', 'name')]],
    ['two do', [form('first', 'title'), form('second', 'title')]],
  ])('is held when %s', async (_, forms) => {
    const { html, held, received } = await reopened(...forms)
    expect([held, received.length]).toEqual([typed, 2])
    expect(html).toContain('This site was updated')
  })
})

describe('over the body limit', () => {
  test('the page gets the text and the name of the field, but not the file', async () => {
    const { html, received } = await post({ ...typed, cover, back: new File([], 'none') }, [ANSWERED])
    expect(html).toBe(ANSWERED[2])
    expect(received[0].body).toMatch(/"title"\s+Zoë[^]*"\$dropped"\s+cover[^]*tooLarge/)
    expect(received[0].body).not.toMatch(/picture|back/)
  })

  test.each(['POST', 'PUT'])("a %s to a route of the app's own is passed on whole", async (method) => {
    const { html, received } = await post({ cover }, [[201, {}, 'stored']], {}, method)
    expect([html, received[0].method]).toEqual(['stored', method])
    expect(received[0].body.split('picture')).toHaveLength(200_001)
  })

  test.each([
    ['too much text', { ...typed, title: 'x'.repeat(950_000), cover }],
    ["an action's form that is not Cellway's", { $ACTION_ID_a: '', cover }],
  ])('%s is refused and not passed on', async (_, fields) => {
    const { response, received } = await post(fields, [])
    expect([response.status, received]).toEqual([413, []])
  })
})
