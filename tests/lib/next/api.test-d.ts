import { endWith, type Flow, operation, type Representer, representer } from 'cellway'
import { json } from 'cellway/formats/json'
import { api } from 'cellway/next'
import { expectTypeOf, test } from 'vitest'
import type { Viewer } from '@/concepts/account/policy'

declare const member: Viewer
declare const known: boolean
const Song = representer<{ title: string }>('song').property('title', 'string')
const Show = operation('show').step('find', () => ({ model: { title: 'Ebb' } }))

const serve = api({
  formats: [json],
  async authenticate({ request }) {
    if (request.headers.has('x-slow')) return endWith('limited', { retryAfter: 5 })
    return known && { viewer: member, scopes: ['read'] }
  },
})

test('value and location see the request, and what authenticate adds', () => {
  serve(Show, {
    render: Song,
    value({ model, request, viewer, scopes }) {
      expectTypeOf({ request, scopes }).toEqualTypeOf<{ request: Request; scopes: string[] }>()
      return { title: `${model.title} for ${viewer.username}` }
    },
    location: ({ request, scopes }) => `${request.url}/${scopes.length}`,
  })
})

test('what only some callers get may be missing', () => {
  api({ formats: [json], authenticate: () => known || { token: 'a' } })(Show, {
    location: (context) => String(expectTypeOf(context.token).toEqualTypeOf<string | undefined>()),
  })
  api({ formats: [json], authenticate: () => ({ viewer: undefined }) })(Show, {
    location: ({ viewer }) => `/${viewer?.username}`,
  })
})

test("a route's own authenticate replaces the shared one, wherever it stands", () => {
  serve(Show, {
    authenticate: ({ request }) => ({ partner: request.url }),
    // @ts-expect-error: only the shared one adds scopes
    location: ({ partner, scopes }) => partner + scopes,
  })
  serve(Show, {
    authenticate: ({ request }) => ({ partner: request.url }),
    location: ({ partner }) => partner,
  })
  serve(Show, {
    // @ts-expect-error: there may be no viewer
    location: ({ viewer }) => viewer.username,
    authenticate: ({ viewer }) => ({ viewer }),
  })
})

test("a step's value wins over the request", () => {
  serve(
    operation('ask').step('ask', () => ({ request: 7 })),
    {
      location: ({ request }) => String(expectTypeOf(request).toEqualTypeOf<number>()),
    },
  )
})

test('options are still checked', () => {
  // @ts-expect-error: a misspelt option
  serve(Show, { render: Song, locaton: () => '/' })
  // @ts-expect-error: a text says nothing about who is asking
  serve(Show, { authenticate: () => 'ada' })
  // @ts-expect-error: not a viewer
  api({ formats: [json], authenticate: () => ({ viewer: 7 }) })
  // @ts-expect-error: a misspelt option
  api({ formats: [json], cros: { origins: '*' } })
  api({ formats: [json], problem: (problem) => ({ ...problem, type: '/problems/any' }) })
})

test('it can be named and wrapped', () => {
  const named: ReturnType<typeof api> = serve
  named(Show, { render: Song })
  const bare = <Op extends Flow>(op: Op) => serve(op, { render: Song, value: () => ({ title: 'Ebb' }) })
  bare(Show)
})

test('a wrapper may be generic in what it renders', () => {
  const fixed = <Row extends { title: string }>(row: Row) => serve(Show, { render: Song, value: () => row })
  const any = <Of extends NonNullable<Representer['~types']>>(render: Representer<Of>, model: Of['model']) =>
    serve(Show, { render, value: () => model })
  expectTypeOf([fixed, any]).toBeArray()
})
