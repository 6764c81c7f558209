import { configure, endWith, failWith, operation } from 'cellway'
import { page, route } from 'cellway/next'
import { describe, expect, test, vi } from 'vitest'

configure({ onError: () => {} })
const doing = (step) => operation('x').step('do', step)
const broken = doing(() => Promise.reject(new Error('secret')))

describe('page', () => {
  const props = { params: Promise.resolve({ id: '7' }), searchParams: Promise.resolve({ tag: ['a', 'b&c'] }) }
  const open = (step, options?) =>
    page(doing(step), () => 'shown', options)(props).catch(({ digest }) => digest)

  test('gives the operation its segments and query, and the view its context', async () => {
    const Page = page(
      doing(({ id, params }) => ({ text: `${id} ${params.getAll('tag')}` })),
      ({ text }) => text,
    )
    expect(await Page(props)).toBe('7 a,b&c')
    expect(await Page.metadata(({ text }) => ({ title: text }))(props)).toEqual({ title: '7 a,b&c' })
  })

  test('segments reach the operation decoded, from the page as from its metadata', async () => {
    const given = (params) => ({ params: Promise.resolve(params), searchParams: Promise.resolve({}) })
    const Page = page(
      doing(({ slug, rest }) => ({ title: `${slug} ${rest}` })),
      ({ title }) => title,
    )
    expect(await Page(given({ slug: 'caf%C3%A9%2541', rest: ['a%20b', 'c'] }))).toBe('café%41 a b,c')
    const metadata = Page.metadata(({ title }) => ({ title }))
    expect(await metadata(given({ slug: 'café%41', rest: ['a b', 'c'] }))).toEqual({ title: 'café%41 a b,c' })
  })

  test.each(['notFound', 'forbidden', 'failure', 'conflict'])('%s is a 404', async (end) => {
    expect(await open(() => endWith(end))).toContain('404')
  })

  test("a 404 leaves the metadata to Next's not-found page, and a refusal with a view has none", async () => {
    const metadata = (end, options?) =>
      page(
        doing(() => endWith(end)),
        () => '',
        options,
      ).metadata(() => ({ title: 'Found' }))(props)
    await expect(metadata('forbidden')).rejects.toMatchObject({ digest: expect.stringContaining('404') })
    expect(await metadata('forbidden', { on: { forbidden: () => 'no' } })).toEqual({})
    expect(await metadata('unauthenticated')).toEqual({})
  })

  test('a guest is sent to log in, and told where to come back to', async () => {
    const guest = () => endWith('unauthenticated')
    expect(await open(guest)).toContain(';/login;')
    expect(await open(guest, { login: '/in', path: ({ id }) => `/songs/${id}` })).toContain(
      ';/in?next=%2Fsongs%2F7;',
    )
  })

  test('a refusal can have a view', async () => {
    expect(await open(() => endWith('forbidden'), { on: { forbidden: ({ id }) => `not ${id}` } })).toBe(
      'not 7',
    )
  })

  test('the error page learns nothing of the error', async () => {
    await expect(page(broken, () => '')(props)).rejects.toThrow(
      `"x" failed. Its error is in the server's log.`,
    )
  })
})

describe('route', () => {
  const send = (handler, init?) =>
    handler(new Request('http://localhost/songs/7?q=1', init), { params: Promise.resolve({ id: '7' }) })
  const post = (body, type?) => ({ method: 'POST', body, headers: type ? { 'Content-Type': type } : {} })
  const echo = route(
    doing(() => true),
    { respond: ({ id, params }) => Response.json([id, params.get?.('q') ?? params.q]) },
  )

  test('reads the query, JSON and forms', async () => {
    const form = new FormData()
    form.set('q', '4')
    const inits = [
      undefined,
      post('\uFEFF{"q":"2"}', 'application/json; charset=utf-8'),
      post(new URLSearchParams('q=3')),
      post(form),
    ]
    for (const [index, init] of inits.entries())
      expect(await (await send(echo, init)).json()).toEqual(['7', `${index + 1}`])
  })

  test.each([
    [400, post('{', 'application/json')],
    [400, post('nonsense', 'multipart/form-data')],
    [413, post(`"${'x'.repeat(1024 * 1024)}"`, 'application/json')],
    [415, post('q', 'text/plain')],
  ])('an unreadable body is a %i', async (status, init) => {
    expect(await (await send(echo, init)).json()).toMatchObject({ status, detail: expect.any(String) })
  })

  test.each([
    ['success', 204],
    ['failure', 422],
    ['notFound', 404],
    ['unauthenticated', 401],
    ['forbidden', 403],
    ['conflict', 409],
  ])('%s is a %i', async (end, status) => {
    expect((await send(route(doing(() => endWith(end))))).status).toBe(status)
  })

  test('JSON is read in its declared encoding, and is never mangled', async () => {
    const body = Buffer.from('{"q":"é"}', 'latin1')
    const read = async (type) => (await send(echo, post(body, type))).json()
    expect(await read('application/json; charset=iso-8859-1')).toEqual(['7', 'é'])
    expect(await read('application/json')).toMatchObject({
      status: 400,
      detail: expect.stringContaining('UTF-8'),
    })
  })

  test('`problem` answers an unreadable body too, and may redirect', async () => {
    const problem = ({ status }) => Response.redirect(`http://localhost/${status}`)
    const answer = async (options, init?) =>
      (await send(route(broken, { problem, ...options }), init)).headers.get('Location')
    expect(await answer({}, post('q', 'text/plain'))).toBe('http://localhost/415')
    expect(await answer({ authenticate: () => false, challenge: 'Basic' })).toBe('http://localhost/401')
  })

  test('a problem holds the errors and nothing else of the context', async () => {
    const errors = { title: ["can't be blank"] }
    const response = await send(route(doing(() => failWith({ errors, secret: 1 }))))
    expect(response.headers.get('Content-Type')).toBe('application/problem+json')
    expect(await response.json()).toEqual({
      type: 'about:blank',
      status: 422,
      title: 'Unprocessable Content',
      errors,
    })
  })

  test('a rate limit is a 429 with Retry-After', async () => {
    const response = await send(route(doing(() => failWith({ retryAfter: 30 }))))
    expect([response.status, response.headers.get('Retry-After')]).toEqual([429, '30'])
  })

  test('a stranger is challenged before the body is read', async () => {
    const params = vi.fn()
    const response = await send(route(broken, { authenticate: () => false, params, challenge: 'Basic' }))
    expect([response.status, response.headers.get('WWW-Authenticate')]).toEqual([401, 'Basic'])
    expect(params).not.toHaveBeenCalled()
  })

  test('an error in the operation or the answer is a bare 500', async () => {
    for (const handler of [
      route(broken),
      route(
        doing(() => true),
        { respond: () => Promise.reject(new Error('secret')) },
      ),
    ]) {
      expect(await (await send(handler)).json()).toEqual({
        type: 'about:blank',
        status: 500,
        title: 'Internal Server Error',
      })
    }
  })
})
