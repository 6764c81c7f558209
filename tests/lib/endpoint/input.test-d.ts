import { endWith, operation, type FormAction } from 'cellway'
import { action, page } from 'cellway/next'
import { expectTypeOf, test } from 'vitest'

// The catalogue's context turns the strict checks on for these tests. tests/promises compiles without them.

const Show = operation('show')
const Confirm = operation<{ token: string; next?: string }>('confirm')
const Publish = operation<{ album: { title: string } }>('publish')

test('a bound name is `id`, or text that the operation declares', () => {
  expectTypeOf(action(Show, { bound: ['id'] }).bind(null, 1)).toExtend<FormAction>()
  expectTypeOf(action(Confirm, { bound: ['token', 'next'] }).bind(null, 'a', 'b')).toExtend<FormAction>()
  // @ts-expect-error: misspelt
  action(Show, { bound: ['idd'] })
  // @ts-expect-error: a visitor could then say who they are
  action(Show, { bound: ['viewer'] })
  // @ts-expect-error: only text and numbers can be bound
  action(Publish, { bound: ['album'] })
})

test("an action gives all of the operation's declared input", () => {
  expectTypeOf(action(Show)).toExtend<FormAction>()
  action(Publish, {
    input: ({ viewer }) => (viewer ? { album: { title: viewer.username } } : endWith('forbidden')),
  })
  action(Confirm, { bound: ['token'], redirect: ({ next }) => next })
  // @ts-expect-error: no token
  action(Confirm)
  // @ts-expect-error: no token
  action(Confirm, { bound: ['next'] })
  // @ts-expect-error: not an album
  action(Publish, { input: () => ({ album: 1 }) })
})

test('a page gives what no route segment can', () => {
  page(Confirm, ({ token }) => expectTypeOf(token).toBeString() && token)
  page(Publish, ({ album }) => album.title, { input: ({ params }) => ({ album: { title: `${params}` } }) })
  // @ts-expect-error: no album
  page(Publish, () => null)
  // @ts-expect-error: no album
  page(Publish, () => null, { login: '/in' })
})
