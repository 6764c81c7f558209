import { PGlite } from '@electric-sql/pglite'
import {
  afterCommit,
  afterRollback,
  configure,
  Contract,
  contract,
  Model,
  operation,
  ormDatabase,
  Result,
  Transaction,
  Upload,
} from 'cellway'
import { afterAll, beforeEach, expect, onTestFinished, test, vi } from 'vitest'
import { z } from 'zod'

const engine = new PGlite()
await engine.exec('create table songs (id serial primary key, title text, cover text)')
afterAll(() => engine.close())
beforeEach(() => engine.exec('truncate songs restart identity'))

/** As Prisma's client: a transaction has a client of its own, an inner one is a savepoint, and no row is null. */
const clientOn = (connection) => ({
  one: async (text, ...values) => (await connection.query(text, values)).rows[0] ?? null,
  async $transaction(work) {
    if (connection === engine) return engine.transaction((inner) => work(clientOn(inner)))
    await connection.exec('savepoint inner_work')
    return work(clientOn(connection)).catch(async (error) => {
      await connection.exec('rollback to inner_work')
      throw error
    })
  },
})
const prisma = clientOn(engine)
const database = ormDatabase(prisma, (client, work) => client.$transaction(work))
const one = (...query) => database.connection().one(...query)
const songs = {
  find: (id) => one('select * from songs where id = $1', id),
  insert: ({ title }) => one('insert into songs (title) values ($1) returning *', title),
  update: ({ id }, { cover }) => one('update songs set cover = $2 where id = $1 returning *', id, cover),
  delete: ({ id }) => one('delete from songs where id = $1 returning *', id),
}
const titles = async () =>
  (await prisma.one(`select string_agg(title, '' order by id) as all from songs`)).all
const validated = (model, fields) =>
  operation('song')
    .step(model)
    .step(Contract.build(contract(fields)))
    .step(Contract.validate())

test('an operation that fails keeps no write, and one that succeeds runs what waited', async () => {
  const committed = vi.fn()
  const Create = validated(Model.build({ insert: songs.insert }), { title: z.string() }).step(
    Transaction((steps) =>
      steps
        .step(Contract.persist())
        .pass('tell', ({ model }) => afterCommit(() => committed(model.title)))
        .step('check', ({ model }) => model.title !== 'B'),
    ),
  )
  for (const title of 'ABC') await Create({ database, params: { title } })
  expect([await titles(), committed.mock.calls.join('')]).toEqual(['AC', 'AC'])
})

test('an inner transaction rolls back alone, and a branch left running cannot write', async () => {
  const failing = () => songs.insert({ title: 'B' }).then(() => Promise.reject(new Error('No')))
  await database.transaction(async () => {
    await songs.insert({ title: 'A' })
    await database.transaction(failing).catch(() => {})
  })
  let resume, branch
  const waitThenWrite = () =>
    new Promise((resolve) => (resume = resolve)).then(() => songs.insert({ title: 'C' }))
  await database.transaction(() => Promise.all([(branch = waitThenWrite()), failing()])).catch(() => {})
  resume()
  await expect(branch).rejects.toThrow('has rolled back')
  expect(await titles()).toBe('A')
})

test('null is not found, and what a delete gives back stays out of the context', async () => {
  const Update = validated(Model.find(songs), { title: z.string() }).step(Contract.persist())
  expect((await Update({ id: 999, params: { title: 'A' } })).end).toBe('notFound')
  expect((await operation('a').step(Model.findBy({ findBy: async () => null }, () => ({})))({})).end).toBe(
    'notFound',
  )
  expect(await titles()).toBeNull()

  await songs.insert({ title: 'A' })
  const { ok, context } = await operation('delete').step(Model.find(songs)).step(Model.delete())({ id: 1 })
  expect([ok, context.title, await titles()]).toEqual([true, undefined, null])
})

test('a transaction whose client goes unused is a mistake that names the way out', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  const step = vi.fn()
  const Run = operation('run').step(Transaction((steps) => steps.step('write', step)))
  const careless = { transaction: (work) => prisma.$transaction(work) }
  await Run({ database: careless })
  expect(warn.mock.calls).toEqual([[expect.stringContaining('ormDatabase()')]])

  configure({ strict: true })
  onTestFinished(() => configure({ strict: false }))
  await expect(Run({ database: careless })).rejects.toThrow('ormDatabase()')
  expect(step).toHaveBeenCalledOnce()
})

const failingCommit = (error) => ({ transaction: (work) => work().then(() => Promise.reject(error)) })

test.each([
  ['a commit with no answer', failingCommit(new Error('Connection lost')), undefined, [], 0],
  [
    'a refused commit',
    failingCommit(Object.assign(new Error('Conflict'), { code: '40001' })),
    undefined,
    ['new'],
    1,
  ],
  ['a step that throws after the commit', database, () => Promise.reject(new Error('No mail')), ['old'], 0],
  ['a step that fails after the commit', database, () => false, ['old'], 0],
])(
  'after %s, an upload deletes only what the record cannot hold',
  async (_, database, later, deleted, undone) => {
    await engine.exec(`insert into songs (cover) values ('old')`)
    const [undo, covers] = [vi.fn(), { store: async () => Result.ok('new'), delete: vi.fn() }]
    const saving = Transaction((steps) =>
      steps.step(Contract.persist()).pass('undo', () => afterRollback(undo)),
    )
    const Update = validated(Model.find(songs), { cover: z.file() }).step(
      Upload((steps) => steps.step(saving).step('later', later ?? (() => true)), {
        field: 'cover',
        to: () => covers,
      }),
    )
    await Update({ database, id: 1, params: { cover: new File(['x'], 'a.png') } }).catch(() => {})
    expect([covers.delete.mock.calls.flat(), undo.mock.calls.length]).toEqual([deleted, undone])
  },
)
