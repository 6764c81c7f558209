import { Contract, contract, finder, Model, operation, Transaction } from 'cellway'
import {
  type DrizzleDatabase,
  drizzleDatabase,
  drizzleRepository,
  drizzleSource,
  foldedText,
} from 'cellway/drizzle'
import { pgliteDatabase } from 'cellway/pglite'
import { isNotNull, sql } from 'drizzle-orm'
import { integer, pgTable, serial, text } from 'drizzle-orm/pg-core'
import { join } from 'node:path'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { z } from 'zod'
import { openLibrary } from './library'

const shelves = pgTable('shelves', {
  id: serial().primaryKey(),
  name: text().notNull().unique(),
  floor: integer(),
  version: integer().notNull().default(1),
})
const boxes = pgTable('boxes', {
  id: serial().primaryKey(),
  shelfId: integer()
    .notNull()
    .references(() => shelves.id, { onDelete: 'cascade' }),
  place: integer().notNull(),
  label: text().notNull(),
})

const folder =
  process.env.LIBRARY_DATA ?? expect.unreachable('Set LIBRARY_DATA to a folder for the database.')
const embedded = pgliteDatabase({ folder, migrations: join(folder, 'migrations') })
const database: DrizzleDatabase = drizzleDatabase(() => embedded.connection())
const repository = drizzleRepository(database, {
  name: 'shelf',
  table: shelves,
  children: { boxes: { table: boxes, parentKey: 'shelfId', position: 'place' } },
  lock: 'version',
})

beforeAll(async () => {
  const db = await database.connection()
  await db.execute(
    sql`create table shelves (id serial primary key, name text not null constraint shelves_name_unique unique, floor integer, version integer not null default 1)`,
  )
  await db.execute(
    sql`create table boxes (id serial primary key, "shelfId" integer not null references shelves on delete cascade, place integer not null, label text not null)`,
  )
})
afterAll(() => embedded.close())

// `tags` and `builtBy` have no column. The release drops them, and a step of the program's own saves the tags.
const tags = new Map<number, string[]>()
const CreateShelf = operation('shelf/create')
  .step(Model.build(repository))
  .step(
    Contract.build(
      contract({
        name: z.string(),
        boxes: z.array(z.object({ label: z.string() })),
        tags: z.array(z.string()),
      }),
    ),
  )
  .step(Contract.validate())
  .step(
    Transaction((steps) =>
      steps
        .step(Contract.persist({ with: () => ({ floor: 2, builtBy: 'Ada' }) }))
        .step('tags', ({ model, contract }) => void tags.set(model.id, contract.values.tags)),
    ),
  )

test('a table is written, read and searched, and a field with no column is dropped', async () => {
  openLibrary()
  const params = { name: 'Straße', boxes: [{ label: 'B' }, { label: 'A' }], tags: ['oak'] }
  expect((await CreateShelf({ params, database })).ok).toBe(true)
  expect(await CreateShelf({ params, database })).toMatchObject({
    ok: false,
    context: { errors: { name: ['is already taken'] } },
  })

  const shelf = (await repository.findBy({ name: 'Straße' })) ?? expect.unreachable()
  expect(shelf).toMatchObject({ floor: 2, version: 1, boxes: [{ label: 'B' }, { label: 'A' }] })
  expect(tags.get(shelf.id)).toEqual(['oak'])
  expect(await repository.update(shelf, { boxes: shelf.boxes.toReversed() })).toMatchObject({
    version: 2,
    boxes: [{ label: 'A' }, { label: 'B' }],
  })
  await expect(repository.update(shelf, { floor: 3 })).rejects.toMatchObject({ reason: 'stale' })

  const db = await database.connection()
  const source = drizzleSource(db, shelves, {
    related: { labels: { column: boxes.label, by: boxes.shelfId } },
    where: isNotNull(shelves.floor),
  })
  const ShelfFinder = finder({
    fields: { id: 'number', name: 'string', labels: 'string[]' },
    filters: { name: { startsWith: 'name' }, label: { matches: 'labels' } },
    sorts: ['name'],
  })
  expect((await ShelfFinder.find(source, 'name=strass&label=a')).items).toMatchObject([
    { name: 'Straße', labels: ['A', 'B'] },
  ])
  expect(await db.select({ name: foldedText(shelves.name) }).from(shelves)).toEqual([{ name: 'strasse' }])
})
