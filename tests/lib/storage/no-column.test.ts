import {
  configure,
  Contract,
  contract,
  field,
  memoryDatabase,
  memoryRepository,
  Model,
  operation,
} from 'cellway'
import { drizzleRepository } from 'cellway/drizzle'
import * as pg from 'drizzle-orm/pg-core'
import { afterEach, expect, test, vi } from 'vitest'
import { z } from 'zod'

const table = pg.pgTable('authors', {
  id: pg.uuid().primaryKey().defaultRandom(),
  name: pg.text().notNull().unique(),
  bio: pg.text(),
  version: pg.integer().notNull().default(1),
  joined: pg.timestamp().notNull().defaultNow(),
  edits: pg.integer().$onUpdate(() => 7),
})
const books = pg.pgTable('books', {
  id: pg.serial().primaryKey(),
  authorId: pg.uuid(),
  title: pg.text().notNull().unique(),
})
const options = {
  name: 'author',
  table,
  lock: 'version',
  children: { books: { table: books, parentKey: 'authorId' } },
}
const inMemory = () => memoryRepository(memoryDatabase(), options)

const saving = (model, fields, added = {}) =>
  operation('author/save')
    .step(model)
    .step(Contract.build(contract({ name: z.string(), ...fields })))
    .step(Contract.validate())
    .step(Contract.persist({ with: () => added }))

afterEach(() => {
  configure({ strict: false })
  vi.restoreAllMocks()
})

test('a field with no column is dropped, with one warning that names the option', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  const authors = inMemory()
  for (const name of 'AB')
    await saving(Model.build(authors), { tags: z.string() })({ params: { name, tags: 'x' } })
  expect(await authors.where()).toEqual(Array(2).fill(expect.not.objectContaining({ tags: 'x' })))
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/no column "tags".*`persist: false`/)]])
})

test.each([
  ['biography', { biography: z.string() }, {}],
  ['jioned', {}, { jioned: new Date() }],
  ['books.name', { books: z.array(z.object({ name: z.string() })) }, {}],
])('a strict app refuses "%s" before it writes', async (name, fields, added) => {
  configure({ strict: true })
  const params = { name: 'A', biography: 'Long', books: [{ name: 'One' }] }
  for (const authors of [inMemory(), drizzleRepository({}, options)])
    await expect(saving(Model.build(authors), fields, added)({ params })).rejects.toThrow(
      `no column "${name}"`,
    )
})

test('a field that the app saves itself is no mistake, and still counts as an update', async () => {
  configure({ strict: true })
  const authors = inMemory()
  const { id } = await authors.insert({ name: 'A' })
  const Update = saving(Model.find(authors), { tags: field(z.string(), { persist: false }) })
  expect((await Update({ id, params: { name: 'A', tags: 'x' } })).context.model).toMatchObject({ version: 2 })
})

test('a date from before fake timers is still a date', async () => {
  const [authors, joined] = [inMemory(), new Date(0)]
  vi.useFakeTimers({ toFake: ['Date'] })
  await authors.insert({ name: 'A', joined }).finally(() => vi.useRealTimers())
  expect(await authors.count({ joined })).toBe(1)
})

test('in memory, a table brings its defaults and its rules', async () => {
  const authors = inMemory()
  const author = await authors.insert({ name: 'A', books: [{ title: 'One' }] })
  expect(author).toMatchObject({
    id: expect.stringMatching(/^.{36}$/),
    bio: null,
    joined: expect.any(Date),
    edits: 7,
  })
  for (const [values, refusal] of [
    [{}, { reason: 'invalid', fields: ['name'] }],
    [{ name: 'A' }, { reason: 'taken', fields: ['name'] }],
    [
      { name: 'B', books: [{}] },
      { reason: 'invalid', path: ['books', 0, 'title'] },
    ],
    [
      { name: 'B', books: [{ title: 'One' }] },
      { reason: 'taken', fields: ['books'] },
    ],
  ])
    await expect(authors.insert(values)).rejects.toMatchObject(refusal)
  await expect(authors.findBy({ biography: 'x' })).rejects.toThrow('has no field "biography"')
  expect(await authors.where()).toEqual([author])
  expect(await authors.find(author.id.toUpperCase())).toEqual(author)
})
