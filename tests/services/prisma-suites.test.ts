import { readFileSync } from 'node:fs'
import { memoryDatabase, memoryRepositories } from 'cellway'
import { prismaRepositories, prismaSchema } from 'cellway/prisma'
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { SONGS, sourceSuite } from '../lib/finder/support/source-suite'
import { BLOG_SQL, blogOptions, EMPTY_BLOG } from '../lib/storage/support/blog'
import { columnSuite, create } from '../lib/storage/support/column-suite'
import { ENUMS } from '../lib/storage/support/columns'
import { courseRefusalSuite, COURSES, courseSuite } from '../lib/storage/support/course-suite'
import { PEOPLE, peopleSuite } from '../lib/storage/support/people-suite'
import { relationsSuite } from '../lib/storage/support/relations-suite'
import { querySuite, repositorySuite } from '../lib/storage/support/repository-suite'
import { expectSameAnswers } from '../lib/storage/support/same-answers'
import { generate, modelsIn } from '../support/prisma/generate'
import { root } from '../support/server'
import { connect } from './support/prisma'
import { COLUMN_MODELS, PRISMA_COLUMNS } from './support/prisma-columns'
import { startPostgres } from './support/site'

const place = { position: 'place' }
const OPTIONS = {
  ...blogOptions,
  album: { lock: 'version', children: { tracks: { position: 'position' } } },
  course: { children: { units: { ...place, children: { lessons: {} } } } },
  person: { children: { phones: place, lines: { ...place, children: { calls: {} } } } },
}

let catalogue, all, shop
beforeAll(async () => {
  const [postgres, suites, shops] = await Promise.all([
    startPostgres(),
    generate('suites', modelsIn('suites', 'blog') + COLUMN_MODELS).then((path) => import(path)),
    generate('orders', modelsIn('shop'), 'provider = "postgresql"\nschemas = ["public", "my shop"]').then(
      (path) => import(path),
    ),
  ])
  await postgres.query(`alter role cellway set timezone = 'UTC'`)
  // In the locale C, PostgreSQL knows the case of ASCII letters only.
  await postgres.query(`create database suites template template0 locale 'C.UTF-8'`)
  const url = postgres.url.replace(/\w+$/, 'suites')
  await postgres.query([ENUMS, PEOPLE, COURSES, SONGS, BLOG_SQL].join(';'), [], url)
  catalogue = connect(suites, postgres.url, OPTIONS)
  all = connect(suites, url, OPTIONS)
  shop = connect(shops, url, { order: { children: { items: {} } } })
})

const execute = (text) => all.execute(text)

function inMemory() {
  const database = memoryDatabase()
  return { database, ...memoryRepositories(database, all.schema) }
}

describe('the catalogue', () => {
  async function open() {
    await catalogue.execute('truncate artists restart identity cascade')
    return { ...catalogue, artists: catalogue.artist, albums: catalogue.album }
  }
  repositorySuite(open)
  querySuite(open)
})

describe('courses', () => {
  async function open(options) {
    await execute('delete from bookings; delete from courses')
    const schema = prismaSchema(all.prisma, { course: { ...OPTIONS.course, ...options } })
    return prismaRepositories(all.database, schema).course
  }
  courseSuite(open)
  courseRefusalSuite(open, execute)
})

describe('people', () =>
  peopleSuite(() => ({
    ...all,
    repository: all.person,
    orders: shop.order,
    source: () => all.person.with({ met: 'friend.seen' }),
  })))

describe('columns', () =>
  columnSuite(async (name, table) => {
    await execute(create(name, table))
    const [repository, own] = [all[`of_${name}`], all.prisma[`of_${name}`]]
    // Prisma's own queries cannot read a negative sum of money, or a list of times with zones.
    if (!/^(cash|timeZoneList)/.test(name))
      onTestFinished(async () =>
        expect(await own.findMany({ orderBy: { id: 'asc' } })).toEqual(await repository.where()),
      )
    return { database: all.database, repository }
  }, PRISMA_COLUMNS))

describe('columns in memory', () =>
  columnSuite(
    (name) => {
      const { database, [`of_${name}`]: repository } = inMemory()
      return { database, repository }
    },
    // Only PostgreSQL reads XML.
    Object.fromEntries(Object.entries(PRISMA_COLUMNS).filter(([name]) => !name.startsWith('xml'))),
  ))

describe('a source', () =>
  sourceSuite({
    source: {
      songs: () => all.song,
      laterSongs: () => all.song.source({ id: [2, 3, 4] }),
      gauges: () => all.gauge,
      takes: () => all.take.with({ song: 'song.title', side: 'side.title', notes: 'notes.text' }),
    },
    execute,
    asRead: (song) => ({ ...song, tags: song.tags ?? [] }),
    insert: (data) => all.prisma.song.createMany({ data }),
    readGauges: () => all.prisma.gauge.findMany({ orderBy: { id: 'asc' } }),
    indexTitles() {
      const [index] = /create index[^;]+/i.exec(readFileSync(`${root}docs/prisma.md`, 'utf8'))
      return execute(index.replace(/index \S+ on \S+/i, 'index by_title on songs'))
    },
    planOfLast() {
      const { query, params } = all.sent.last
      return all.database.transaction(async () => {
        await execute('set local enable_sort = off')
        return JSON.stringify(
          await all.database.connection().$queryRawUnsafe(`explain ${query}`, ...JSON.parse(params)),
        )
      })
    },
  }))

describe('relations', () => {
  async function open() {
    await execute(EMPTY_BLOG)
    return { ...all, queries: () => all.queries.length }
  }
  describe('on PostgreSQL', () => relationsSuite(open))
  describe('in memory', () => relationsSuite(inMemory))
  test('memory and PostgreSQL give the same answers', () =>
    expectSameAnswers(all.schema, open, { numRuns: 2 }))
})
