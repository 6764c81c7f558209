import { type KeyStore, configure, type FormAction, type Problem, renderToHtml } from 'cellway'
import { ApiError, type Client, client, isApiError } from 'cellway/client'
import { hal } from 'cellway/formats/hal'
import { json } from 'cellway/formats/json'
import {
  action,
  type ActionOptions,
  api,
  formRelay,
  mount,
  page,
  type PageOptions,
  route,
  type RouteOptions,
  takeFlash,
} from 'cellway/next'
import { redisConnection, type RedisConnection, type RedisOptions } from 'cellway/redis'
import { expect, test } from 'vitest'
import {
  BookRepresenter,
  CreateBook,
  DeleteBook,
  librarian,
  openLibrary,
  posted,
  ShowBook,
  UpdateBook,
} from './library'

const at = (id: string) => ({ params: Promise.resolve({ id }), searchParams: Promise.resolve({}) })
const request = (init?: RequestInit) => new Request('http://library.test/api/books', init)
const redirectTo = (path: string) => ({ digest: expect.stringMatching(`^NEXT_REDIRECT;\\w+;${path}`) })

test('a page shows its model, its metadata and its refusals', async () => {
  openLibrary()
  const options: PageOptions<typeof ShowBook> = {
    login: '/in',
    path: ({ id }) => `/books/${id}`,
    on: { notFound: () => <p>No such book</p> },
  }
  const Page = page(ShowBook, ({ model }) => <h1>{model.title}</h1>, options)
  expect(await renderToHtml(await Page(at('1')))).toContain('<h1>Tides</h1>')
  expect(await renderToHtml(await Page(at('9')))).toContain('<p>No such book</p>')
  expect(await Page.metadata(({ model }) => ({ title: model.title }))(at('1'))).toMatchObject({
    title: 'Tides',
  })

  const embed = mount(({ id }: { id: string }) => <p>{id}</p>, { headers: { 'x-shelf': 'top' } })
  const response = await embed(request(), at('7'))
  expect([await response.text(), response.headers.get('x-shelf')]).toEqual(['<p>7</p>', 'top'])
})

test('an action refuses, saves, redirects and leaves a flash', async () => {
  const { books } = openLibrary(librarian)
  const saved: string[] = []
  const options: ActionOptions<typeof UpdateBook, ['id']> = {
    bound: ['id'],
    redirect: ({ model }) => `/books/${model.id}`,
    onSuccess: ({ model }) => saved.push(model.title),
    login: '/in',
    once: true,
    checkOnBlur: false,
  }
  const update: FormAction = action(UpdateBook, options).bind(null, 1)

  expect(await update(null, posted({ title: '' }))).toMatchObject({ errors: { title: ["can't be blank"] } })
  await expect(update(null, posted({ title: 'Neap' }))).rejects.toMatchObject(redirectTo('/books/1;'))
  expect([saved, await books.find(1), await takeFlash()]).toMatchObject([
    ['Neap'],
    { title: 'Neap' },
    { text: 'Book updated' },
  ])

  openLibrary()
  await expect(update(null, posted({ title: 'Rio' }))).rejects.toMatchObject(redirectTo('/in'))
})

test("a repeated post runs once, through a key store of one's own", async () => {
  const { books } = openLibrary(librarian)
  const keys = new Map<string, string>()
  const keyStore: KeyStore = {
    add: (key, value) => !keys.has(key) && Boolean(keys.set(key, value)),
    set: (key, value) => keys.set(key, value),
    get: (key) => keys.get(key),
    delete: (key) => keys.delete(key),
  }
  configure({ keyStore })
  const create = () =>
    action(CreateBook)(null, posted({ $key: 'one', $drawn: 'title', title: 'Neap', chapters: '' }))
  expect([await create(), await create()]).toMatchObject([{ done: true }, { done: true }])
  expect([await books.count(), keys.size > 0]).toEqual([3, true])
  configure({ keyStore: undefined })
})

test('a route answers, or refuses with a problem', async () => {
  openLibrary()
  const options: RouteOptions<typeof ShowBook> = {
    respond: ({ model }) => Response.json({ title: model.title }),
    problem: ({ status, title }: Problem) => new Response(title, { status }),
  }
  const GET = route(ShowBook, options)
  expect(await (await GET(request(), at('1'))).json()).toEqual({ title: 'Tides' })
  expect(await (await GET(request(), at('9'))).text()).toBe('Not Found')

  const { status, headers } = await route(DeleteBook, { challenge: 'Bearer' })(
    request({ method: 'DELETE' }),
    at('1'),
  )
  expect([status, headers.get('www-authenticate'), headers.get('content-type')]).toEqual([
    401,
    'Bearer',
    expect.stringContaining('application/problem+json'),
  ])
})

test('the client reads and writes an API', async () => {
  openLibrary()
  const serve = api({
    formats: [json, hal],
    maxBytes: 10_000,
    challenge: 'Bearer',
    authenticate: ({ request }) =>
      request.headers.get('authorization') === 'Bearer ada' && { viewer: librarian },
  })
  const both = { parse: BookRepresenter, render: BookRepresenter }
  const handlers = {
    GET: serve(ShowBook, { render: BookRepresenter, value: ({ model }) => model }),
    POST: serve(CreateBook, { ...both, location: ({ model }) => `/api/books/${model.id}` }),
    PATCH: serve(UpdateBook, both),
    DELETE: serve(DeleteBook),
  }
  const statuses: number[] = []
  const shelf: Client = client({
    baseUrl: 'http://library.test',
    format: hal,
    auth: { token: 'ada' },
    async fetch(sent) {
      const response = await handlers[sent.method as keyof typeof handlers](
        sent,
        at(sent.url.split('/')[5] ?? ''),
      )
      statuses.push(response.status)
      return response
    },
  })

  const made = await shelf.post(BookRepresenter, '/api/books', { title: 'Neap', year: null, chapters: [] })
  await shelf.patch(BookRepresenter, '/api/books/3', { year: 2001 })
  expect(made && (await shelf.follow(BookRepresenter, made, 'self'))).toMatchObject({
    id: 3,
    title: 'Neap',
    year: 2001,
  })
  const error: unknown = await shelf
    .patch(BookRepresenter, '/api/books/3', { title: '' })
    .catch((thrown) => thrown)
  expect(error).toBeInstanceOf(ApiError)
  expect(isApiError(error) && [error.kind, error.status, error.errors]).toEqual([
    'invalid',
    422,
    { title: ["can't be blank"] },
  ])
  await shelf.delete('/api/books/3')
  await expect(shelf.get(BookRepresenter, '/api/books/3')).rejects.toMatchObject({ kind: 'notFound' })
  expect(statuses).toEqual([201, 200, 200, 422, 204, 404])
})

test('the relay and Redis are set up without a server', async () => {
  const POST: (request: Request) => Promise<Response> = formRelay({ maxBytes: 1_000_000 })
  expect(POST).toBeTypeOf('function')

  // It connects on first use, and is not used here.
  const options: RedisOptions = {
    url: 'redis://library.test:6379/0',
    prefix: 'library',
    timeoutMs: 100,
    ttl: 60,
    buildId: 'one',
  }
  const redis: RedisConnection = redisConnection(options)
  configure({ sharedCache: redis.cache, keyStore: redis.keyStore })
  configure({ sharedCache: undefined, keyStore: undefined })
  expect(redisConnection(options)).toBe(redis)
  await redis.close()
})
