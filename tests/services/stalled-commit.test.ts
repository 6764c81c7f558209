import {
  afterCommit,
  afterRollback,
  cell,
  Contract,
  contract,
  expire,
  Model,
  operation,
  renderToHtml,
  Result,
  Transaction,
  Upload,
} from 'cellway'
import { drizzleDatabase, drizzleRepository } from 'cellway/drizzle'
import { postgresPool } from 'cellway/postgres'
import { drizzle } from 'drizzle-orm/node-postgres'
import * as pg from 'drizzle-orm/pg-core'
import { createElement } from 'react'
import { expect, test, vi } from 'vitest'
import { z } from 'zod'
import { cleanUpLater } from './support/cleanup'
import { startPostgres } from './support/site'

const table = pg.pgTable('posters', { id: pg.serial().primaryKey(), cover: pg.text() })

test('a commit that goes through after its connection was lost deletes no file, and leaves no page stale', async () => {
  const postgres = await startPostgres()
  // The commit waits for a lock on `gate`.
  await postgres.query(`
    create table posters (id serial primary key, cover text); insert into posters (cover) values ('old');
    create table gate ();
    create function pass() returns trigger language plpgsql as 'begin delete from gate; return null; end';
    create constraint trigger pass after update on posters initially deferred for each row execute function pass()`)
  const pool = postgresPool(postgres.url)
  cleanUpLater(() => pool.end())
  const database = drizzleDatabase(drizzle(pool))
  const posters = drizzleRepository(database, { name: 'poster', table })

  const Poster = cell('poster', {
    cache: { tags: () => ['poster:1'] },
    load: () => posters.find(1),
    show: (_, { data }) => createElement('p', null, data.cover),
  })
  const shown = () => renderToHtml(createElement(Poster))
  const covers = { store: async () => Result.ok('new'), delete: vi.fn() }
  const waiting = vi.fn()
  const saving = Transaction((steps) =>
    steps.step(Contract.persist()).pass('wait', async () => {
      afterRollback(waiting)
      await afterCommit(waiting)
    }),
  )
  const Update = operation('poster/update')
    .step(Model.find(posters))
    .step(Contract.build(contract({ cover: z.file() })))
    .step(Contract.validate())
    .step(Upload(saving, { field: 'cover', to: () => covers }))
    .pass('expire', () => expire('poster:1'))
  expect(await shown()).toContain('old')

  const open = await postgres.lock('gate')
  let writer
  pool.on('acquire', (client) => (writer = client))
  const updating = Update({ database, id: 1, params: { cover: new File(['x'], 'new.png') } })
  await expect.poll(postgres.waitingForLocks).toBe(1)
  writer.connection.stream.destroy()
  await expect(updating).rejects.toThrow()
  expect(await shown()).toContain('old')

  await open()
  await expect.poll(shown).toContain('new')
  expect([covers.delete.mock.calls, waiting.mock.calls]).toEqual([[], []])
})
