import { Contract, contract, field, type Id, Model, operation, type Repository, Transaction } from 'cellway'
import { expectTypeOf, test } from 'vitest'
import { z } from 'zod'

declare module 'cellway' {
  interface Checks {
    strict: true
  }
}

interface Author {
  id: number
  name: string
  bio: string | null
  books: { id: number; title: string }[]
}
declare const authors: Repository<Author>

const Found = operation('author').step(Model.find(authors))

test('a field or a key with no column does not compile', () => {
  const Wrong = Found.step(Contract.build(contract({ biography: z.string() }))).step(Contract.validate())
  // @ts-expect-error "biography" has no column
  Wrong.step(Contract.persist())
  // @ts-expect-error "biography" has no column
  Wrong.step(Transaction(Contract.persist({ to: () => authors })))
  Wrong.step(Contract.persist({ to: () => async (changes) => changes }))

  const WrongRow = Found.step(Contract.build(contract({ books: z.array(z.object({ name: z.string() })) })))
  // @ts-expect-error "books.name" has no column
  WrongRow.step(Contract.validate()).step(Contract.persist())

  const Right = Found.step(Contract.build(contract({ name: z.string() }))).step(Contract.validate())
  Right.step(Contract.persist({ with: ({ contract }) => ({ bio: contract.values.name }) }))
  Right.step(Contract.persist({ with: (): Record<string, unknown> => ({}) }))
  // @ts-expect-error "boi" has no column
  Right.step(Contract.persist({ with: ({ contract }) => ({ bio: '', boi: contract.values.name }) }))
  // @ts-expect-error "boi" has no column
  Right.step(Transaction((steps) => steps.step(Contract.persist({ with: async () => ({ boi: '' }) }))))
})

test('fields that say where they go compile', () => {
  const Mapped = contract({
    biography: field(z.string(), { from: 'bio' }).optional(),
    tags: field(z.array(z.string()), { persist: false }),
    terms: field(z.boolean(), { virtual: true }),
    photo: z.file().optional(),
    books: z.array(z.object({ name: field(z.string(), { from: 'title' }) })),
  })
  Found.step(Contract.build(Mapped)).step(Contract.validate()).step(Contract.persist())

  const Both = contract({
    name: field(z.string(), { on: 'author' }),
    pen: field(z.string(), { on: 'alias', from: 'name' }),
  })
  operation('both')
    .step(Contract.build(() => Both.build({ author: {}, alias: {} })))
    .step(Contract.validate())
    .step(
      Contract.persist({
        to: () => ({ author: authors, alias: authors }),
        with: () => ({ alias: { bio: '' } }),
      }),
    )
})

test('a macro asks only for the methods that it calls', async () => {
  const own = {
    find: async (_id: Id) => null as Author | null,
    update: async (model: Author, changes: Partial<Pick<Author, 'name'>>) => ({ ...model, ...changes }),
    delete: async (model: Author) => model,
  }
  const Show = operation('show').step(Model.find(() => ({ find: own.find })))
  Show.step('read', ({ model }) => void expectTypeOf(model).toEqualTypeOf<Author>())
  // @ts-expect-error it has no `delete`
  Show.step(Model.delete())

  const Edit = operation<{ own: typeof own }>('edit').step(Model.find(({ own }) => own))
  Edit.step(Model.delete())
  Edit.step(Contract.build(contract({ name: z.string() })))
    .step(Contract.validate())
    .step(Contract.persist())
    .step('read', ({ model }) => void expectTypeOf(model).toEqualTypeOf<Author>())

  operation('create')
    .step(Model.build({ insert: authors.insert }, () => ({ bio: '' })))
    .step(
      Model.findBy({ findBy: async (_values: Partial<Author>) => null as Author | null }, () => ({
        name: 'Ada',
      })),
    )
    .step('read', ({ model }) => void expectTypeOf(model).toEqualTypeOf<Author>())
})
