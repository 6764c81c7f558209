import { drizzleDatabase, drizzleRepository, drizzleSource } from 'cellway/drizzle'
import { sql } from 'drizzle-orm'
import * as pg from 'drizzle-orm/pg-core'
import { beforeAll, describe, expect, test } from 'vitest'
import { columnSuite, create } from './column-suite.ts'
import { ENUMS } from './columns.ts'
import { PEOPLE, peopleSuite } from './people-suite.ts'

const id = () => pg.integer().primaryKey().generatedAlwaysAsIdentity()
const people = pg.pgTable('people', {
  id: id(),
  label: pg.text(),
  // Declared wider than they are, so that only the database can refuse.
  name: pg.text('full name'),
  age: pg.integer(),
  least: pg.integer(),
  most: pg.integer(),
  stay: pg.customType({ dataType: () => 'int4range' })(),
  code: pg.text(),
  seen: pg.timestamp({ withTimezone: true }).defaultNow(),
  extra: pg.jsonb(),
  friendId: pg.integer(),
})
const phoneColumns = () => ({
  id: id(),
  personId: pg.bigint({ mode: 'bigint' }),
  place: pg.smallint(),
  label: pg.text(),
  main: pg.boolean(),
  kind: pg.pgEnum('shade', ['dark', 'light'])(),
  rank: pg.integer(),
  made: pg.timestamp({ mode: 'string' }).defaultNow(),
})
const [phones, lines] = [pg.pgTable('phones', phoneColumns()), pg.pgTable('lines', phoneColumns())]
const calls = pg.pgTable('calls', { id: id(), lineId: pg.integer(), note: pg.text() })

const shop = pg.pgSchema('my shop')
const orders = shop.table('orders', { id: id(), placedAt: pg.timestamp(), totalCents: pg.integer() })
const items = shop.table('items', {
  id: id(),
  orderId: pg.integer(),
  itemKind: pg.boolean(),
  moreInfo: pg.json(),
})

/** What only a database can show. `connect` gives the driver's `drizzle` on an empty database whose time zone is UTC. */
export function databaseSuite(drizzle, connect) {
  let db, database, repository
  beforeAll(async () => {
    db = await connect()
    for (const statement of `${ENUMS}; ${PEOPLE}`.split(';')) await db.execute(statement)
    database = drizzleDatabase(db)
    const list = { parentKey: 'personId', position: 'place' }
    const children = {
      phones: { ...list, table: phones },
      lines: { ...list, table: lines, children: { calls: { table: calls, parentKey: 'lineId' } } },
    }
    repository = drizzleRepository(database, { name: 'person', table: people, children })
  })

  describe('columns', () =>
    columnSuite(async (name, table) => {
      await db.execute(create(name, table))
      return { database, repository: drizzleRepository(database, { name, table }) }
    }))

  describe('people', () => {
    peopleSuite(() => ({
      database,
      repository,
      orders: drizzleRepository(drizzleDatabase(drizzle({ client: db.$client, casing: 'snake_case' })), {
        name: 'order',
        table: orders,
        children: { items: { table: items, parentKey: 'orderId' } },
      }),
      execute: async (text) => (await database.connection()).execute(text),
      source: async () =>
        drizzleSource(await database.connection(), people, {
          related: { met: { column: people.seen, by: people.friendId } },
        }),
    }))

    test('a custom type that cannot be read matches nothing, and SQL may be a value', async () => {
      const person = await repository.insert({ stay: '[1,5)', age: 1 })
      expect(await repository.where({ stay: ['abc', '[1,4]', '[9,1)'] })).toEqual([person])
      expect(await repository.update(person, { age: sql`${people.age} + 1` })).toMatchObject({ age: 2 })
    })
  })
}
