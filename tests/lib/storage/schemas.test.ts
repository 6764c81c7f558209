import { PGlite } from '@electric-sql/pglite'
import { memoryDatabase, memoryRepository } from 'cellway'
import { drizzleDatabase, drizzleRepository } from 'cellway/drizzle'
import * as pg from 'drizzle-orm/pg-core'
import { drizzle } from 'drizzle-orm/pglite'
import { afterAll, describe } from 'vitest'
import { courseRefusalSuite, COURSES, courseSuite } from './support/course-suite.ts'

const table = pg.pgTable('courses', {
  id: pg.text().primaryKey().default('new'),
  name: pg.text(),
  level: pg.pgEnum('level', ['low', 'high'])(),
  tags: pg.text().array(),
  extra: pg.jsonb(),
  code: pg.bigint({ mode: 'bigint' }),
  price: pg.numeric(),
  day: pg.date(),
  seats: pg.integer(),
  edited: pg.timestamp().$onUpdate(() => new Date()),
})
const units = pg.pgTable('units', { id: pg.serial().primaryKey(), courseId: pg.text(), place: pg.integer() })
const lessons = pg.pgTable('lessons', {
  id: pg.serial().primaryKey(),
  unitId: pg.integer(),
  name: pg.text(),
  minutes: pg.integer(),
})
const children = {
  units: {
    table: units,
    parentKey: 'courseId',
    position: 'place',
    children: { lessons: { table: lessons, parentKey: 'unitId' } },
  },
}

const client = new PGlite()
await client.exec(COURSES)
afterAll(() => client.close())

async function onDrizzle(options?) {
  await client.exec('truncate courses cascade')
  return drizzleRepository(drizzleDatabase(drizzle(client)), { name: 'course', table, children, ...options })
}
const inMemory = (options?) =>
  memoryRepository(memoryDatabase(), {
    name: 'course',
    children,
    onUpdate: () => ({ edited: new Date() }),
    ...options,
  })

describe('in memory', () => courseSuite(inMemory))

describe('on Drizzle', () => {
  courseSuite(onDrizzle)
  courseRefusalSuite(onDrizzle, (text) => client.exec(text))
})
