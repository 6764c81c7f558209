// The release accepted all of this. A later one may warn, and may refuse it only in an app that asks for that.
import { Contract, contract, formAction, Model, operation, renderToHtml } from 'cellway'
import { action, page, route } from 'cellway/next'
import { expect, test } from 'vitest'
import { z } from 'zod'
import { openLibrary, posted, ShowBook } from './library'

test('a field that the model lacks is saved by a step of its own', async () => {
  const { books } = openLibrary()
  const tags = new Map<number, string[]>()
  const Tag = operation('book/tag')
    .step(Model.find(({ books }) => books))
    .step(Contract.build(contract({ title: z.string(), tags: z.array(z.string()) })))
    .step(Contract.validate())
    .step(Contract.persist({ with: () => ({ year: 2001, taggedBy: 'Ada' }) }))
    .step('tags', ({ model, contract }) => void tags.set(model.id, contract.values.tags))
  expect((await Tag({ id: 1, params: { title: 'Neap', tags: ['sea'] } })).ok).toBe(true)
  expect([await books.find(1), tags.get(1)]).toMatchObject([{ title: 'Neap', year: 2001 }, ['sea']])
})

test('a bound name need not be read by any step', async () => {
  const { errors } = openLibrary()
  for (const show of [
    action(ShowBook, { bound: ['id', 'shelf'] }),
    formAction(ShowBook, { bound: ['id', 'shelf'] }),
  ]) {
    expect(await show.bind(null, 1, 'top')(null, posted({}))).toMatchObject({ done: true })
  }
  expect(errors).toEqual([])
})

test("an adapter need not supply an operation's declared input", async () => {
  const { errors } = openLibrary()
  const Greet = operation<{ name: string }>('greet').step('greet', ({ name }) => ({
    text: `Hello, ${name ?? 'you'}`,
  }))
  const props = { params: Promise.resolve({}), searchParams: Promise.resolve({}) }

  expect(await renderToHtml(await page(Greet, ({ text }) => <p>{text}</p>)(props))).toContain('Hello, you')
  for (const greet of [
    action(Greet, { flash: ({ text }) => text }),
    formAction(Greet, { flash: ({ text }) => text }),
  ]) {
    expect(await greet(null, posted({}))).toMatchObject({ done: true, flash: 'Hello, you' })
  }
  expect((await route(Greet)(new Request('http://library.test/'), props)).status).toBe(204)
  expect(errors).toEqual([])
})
