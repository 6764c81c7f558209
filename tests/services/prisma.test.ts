import { PrismaPg } from '@prisma/adapter-pg'
import { afterCommit, afterRollback, finder, memoryDatabase, memoryRepositories } from 'cellway'
import { postgresPool } from 'cellway/postgres'
import { prismaDatabase, prismaRepositories, prismaSchema } from 'cellway/prisma'
import { drizzle } from 'drizzle-orm/pglite'
import { beforeAll, beforeEach, describe, expect, test, vi } from 'vitest'
import { whenInDoubt } from '../../lib/storage/doubt'
import { blog } from '../lib/storage/support/blog'
import { generate, modelsIn } from '../support/prisma/generate'
import { cleanUpLater } from './support/cleanup'
import { connect } from './support/prisma'
import { startPostgres } from './support/site'

const SOURCE = 'provider = "postgresql"\nschemas = ["public", "my shop"]'
const NOTE = 'model Note {\nid Int @id @default(autoincrement())\nat DateTime @db.Timestamptz(3)\n}'
const SHOP = String.raw`
  create type "Role" as enum ('a guest''s \ role', 'the admin');
  create table "Member" (code text primary key, email text not null, password text not null, role "Role" not null,
    site text not null, flags jsonb not null, scores int[], search tsvector, legacy int);
  create unique index one_address on "Member" (lower(email));
  create table "Profile" (id uuid primary key, "memberCode" text not null unique references "Member" on delete cascade);
  create table "Badge" (id serial primary key, name text not null unique);
  create table "_BadgeToMember" ("A" int references "Badge" on delete cascade,
    "B" text references "Member" on delete cascade, primary key ("A", "B"));
  create table "_Follows" ("A" text references "Member" on delete cascade,
    "B" text references "Member" on delete cascade, primary key ("A", "B"));
  create schema other;
  create table other."Note" (id serial primary key, at timestamptz(3) not null)`
const OPTIONS = { member: { with: { badgeList: 'badges.name', followingCodes: 'following.code' } } }

let postgres, url, shop, generated, notes, sqlite
beforeAll(async () => {
  const load = (...given) => generate(...given).then((path) => import(path))
  ;[postgres, generated, notes, sqlite] = await Promise.all([
    startPostgres(),
    load('shop', modelsIn('shop'), SOURCE),
    load('notes', NOTE),
    load('sqlite', 'model Note {\nid Int @id\n}', 'provider = "sqlite"'),
  ])
  url = await postgres.emptyDatabase()
  await postgres.query(SHOP, [], url)
  shop = connect(generated, url, OPTIONS)
})
beforeEach(() => shop.execute('truncate "Member", "Badge" cascade'))

const join = (name, more = {}, { member } = shop) =>
  member.insert({ email: name, password: 'secret', ...more })
const emails = (rows) => rows.map(({ email }) => email).join()

test("a model gets Prisma's defaults, on PostgreSQL and from the schema's text in memory", async () => {
  const schema = prismaSchema(`datasource db {\n${SOURCE}\n}\n${modelsIn('shop')}`, OPTIONS)
  const { code, ...own } = await shop.prisma.member.create({ data: { email: 'a', password: 'secret' } })
  await shop.member.deleteWhere({ code })
  for (const repositories of [shop, memoryRepositories(memoryDatabase(), schema)]) {
    const member = await join('a', {}, repositories)
    expect(member).toEqual({
      ...own,
      code: expect.stringMatching(/^[\w-]{24,}$/),
      badgeList: [],
      followingCodes: [],
    })
    const profile = await repositories.profile.insert({ memberCode: member.code })
    expect(await repositories.member.with({ profile: true }).find(member.code)).toEqual({
      ...member,
      profile,
    })
  }
})

test('an implicit many-to-many is read and written as Prisma does, also from a model to itself', async () => {
  const ada = await join('ada', { badgeList: ['x', 'y'] })
  const bo = await join('bo', { badgeList: ['y'], followingCodes: [ada.code] })
  await shop.prisma.member.create({
    data: { email: 'cy', password: '', followers: { connect: { code: bo.code } } },
  })

  const select = { select: { email: true }, orderBy: { email: 'asc' } }
  const fields = { fields: ['email'], sort: ['email'] }
  const own = await shop.prisma.member.findMany({ include: { following: select, followers: select } })
  expect(own.map(({ following }) => emails(following))).toEqual(['', 'ada,cy', ''])
  expect(await shop.member.load(own, { following: fields, followers: fields })).toEqual(own)
  expect(emails(await shop.prisma.member.findMany({ where: { badges: { some: { name: 'x' } } } }))).toBe(
    'ada',
  )
  expect(await shop.badge.with({ holders: { count: 'members' } }).where()).toMatchObject([
    { holders: 1 },
    { holders: 2 },
  ])
  await expect(shop.member.update(bo, { followingCodes: ['nobody'] })).rejects.toMatchObject({
    reason: 'missing',
    fields: ['followingCodes'],
  })
})

test("a mapped enum is filtered and sorted by Prisma's names", async () => {
  await shop.member.update(await join('ada'), { role: 'ADMIN' })
  await join('bo')
  const Members = finder({
    fields: { code: 'string', role: 'string' },
    filters: { role: { equals: 'role' } },
    sorts: ['role'],
    key: 'code',
  })
  expect(emails((await Members.find(shop.member, 'role=GUEST')).items)).toBe('bo')
  expect(emails((await Members.find(shop.member, 'sort=role')).items)).toBe('ada,bo')
  expect(await shop.member.distinct('role')).toEqual(['ADMIN', 'GUEST'])
})

test('a missing value, and a clash in an index on an expression, are on their fields', async () => {
  await join('ada')
  await expect(join('ADA')).rejects.toMatchObject({ reason: 'taken', fields: ['email'] })
  await expect(shop.member.insert({ email: 'bo' })).rejects.toMatchObject({
    reason: 'invalid',
    fields: ['password'],
  })
})

test('a field that the client omits is written and searched, and never read', async () => {
  const discreet = connect(generated, url, {}, { omit: { member: { password: true } } })
  const member = await join('ada', {}, discreet)
  const read = [
    member,
    await discreet.member.update(member, { password: 'another secret' }),
    await discreet.member.findBy({ password: 'another secret' }),
    (await discreet.profile.with({ member: true }).insert({ memberCode: member.code })).member,
  ]
  expect(read).toEqual(Array(4).fill(await discreet.prisma.member.findFirst()))
  expect(member).not.toHaveProperty('password')
})

test("with the adapter's schema, and in any time zone, dates are those that Prisma reads", async () => {
  const settings = { connectionString: url, options: '-c timezone=Asia/Kolkata' }
  const { note, prisma } = connect(notes, url, {}, { adapter: new PrismaPg(settings, { schema: 'other' }) })
  const dates = [1, 2, 3].map((hour) => new Date(Date.UTC(2024, 0, 1, hour)))
  await prisma.note.create({ data: { at: dates[0] } })
  await note.insert({ at: dates[1] })
  await note.update(await note.insert({ at: new Date() }), { at: dates[2] })
  expect((await prisma.note.findMany()).map(({ at }) => at)).toEqual(dates)

  const Notes = finder({ fields: { id: 'number', at: 'date' }, defaultSort: ['at'] })
  const where = { at: { atLeast: dates[1] } }
  const first = await Notes.scroll(note, { limit: 1 }, { where })
  const rest = await Notes.scroll(note, { cursor: first.nextCursor }, { where })
  expect([...first.items, ...rest.items].map(({ at }) => at)).toEqual(dates.slice(1))
})

describe('a transaction', () => {
  test("takes in Prisma's own queries, and all repositories of its client", async () => {
    const failing = prismaDatabase(shop.prisma).transaction(async () => {
      await shop.database.connection().badge.create({ data: { name: 'x' } })
      expect([await shop.badge.count(), await shop.prisma.badge.count()]).toEqual([1, 0])
      throw new Error('No')
    })
    await expect(failing).rejects.toThrow('No')
    expect(await shop.badge.count()).toBe(0)
  })

  test("that outlasts Prisma's timeout rolls back", async () => {
    const prisma = new generated.PrismaClient({
      adapter: new PrismaPg({ connectionString: url }),
      transactionOptions: { timeout: 1000 },
    })
    const database = prismaDatabase(prisma)
    const [committed, undone] = [vi.fn(), vi.fn()]
    const slow = database.transaction(async () => {
      await afterCommit(committed)
      afterRollback(undone)
      await prismaRepositories(database, shop.schema).badge.insert({ name: 'x' })
      await new Promise((resolve) => setTimeout(resolve, 1100))
    })
    await expect(slow.finally(() => prisma.$disconnect())).rejects.toThrow('timeout')
    expect([await shop.badge.count(), committed.mock.calls.length, undone.mock.calls.length]).toEqual([
      0, 0, 1,
    ])
  })

  test('whose commit gets no answer is in doubt, until the server has ended it', async () => {
    await postgres.query(
      `create table gate ();
      create function pass() returns trigger language plpgsql as 'begin delete from gate; return null; end';
      create constraint trigger pass after insert on "Profile" initially deferred for each row execute function pass()`,
      [],
      url,
    )
    const pool = postgresPool(url)
    cleanUpLater(() => pool.end())
    const { database, profile } = connect(generated, url, {}, { adapter: new PrismaPg(pool) })
    const [doubted, waiting] = [vi.fn(), vi.fn()]
    whenInDoubt('test', doubted)
    const { code } = await join('ada')
    const open = await postgres.lock('gate', url)
    let writer
    pool.on('acquire', (client) => (writer = client))
    const writing = database.transaction(async () => {
      await profile.insert({ memberCode: code })
      await afterCommit(waiting)
      afterRollback(waiting)
    })
    await expect.poll(postgres.waitingForLocks).toBe(1)
    writer.connection.stream.destroy()
    await expect(writing).rejects.toThrow()
    expect(doubted).toHaveBeenCalledOnce()

    await open()
    await expect.poll(() => doubted.mock.calls.length).toBe(2)
    expect([await profile.count(), waiting.mock.calls]).toEqual([1, []])
  })
})

describe('set-up refuses', () => {
  test.each([prismaDatabase, prismaSchema])('in $name, what is no Prisma client on PostgreSQL', (setUp) => {
    const onSqlite = new sqlite.PrismaClient({ adapter: { provider: 'sqlite', adapterName: 'unused' } })
    expect(() => setUp(onSqlite)).toThrow(/on PostgreSQL, but .* is "sqlite"/)
    expect(() => setUp(drizzle.mock())).toThrow("needs a Prisma client, but was given Drizzle's database")
    expect(() => setUp(generated.PrismaClient)).toThrow('was given a function or a class')
    expect(() => setUp({ _clientVersion: '6.19.0', _activeProvider: 'postgresql' })).toThrow('Prisma 6.19.0')
    expect(() => setUp(undefined)).toThrow('was given undefined')
  })

  test('another provider, emulated relations, and the parts of another adapter', () => {
    const on = (source) => () => prismaSchema(`datasource db {\n${source}\n}`)
    expect(on('provider = "mysql"')).toThrow('is "mysql"')
    expect(on('provider = "postgresql"\nrelationMode = "prisma"')).toThrow('relationMode = "prisma"')
    expect(() => prismaRepositories(shop.database, blog)).toThrow('prismaSchema()')
    expect(() => prismaRepositories(shop.prisma, shop.schema)).toThrow('prismaDatabase()')
  })

  test('an extension that repositories would not run, unless it may be skipped', async () => {
    const hiding = shop.prisma.$extends({ query: { badge: { findMany: () => [] } } })
    const masking = shop.prisma.$extends({ result: { member: { email: { compute: () => '***' } } } })
    expect(() => prismaDatabase(hiding)).toThrow('queries or results of Badge')
    expect(() => prismaDatabase(masking)).toThrow('queries or results of Member')

    const adding = shop.prisma.$extends({ model: { badge: { answer: () => 42 } } })
    expect(prismaDatabase(adding).connection().badge.answer()).toBe(42)
    const { badge } = prismaRepositories(
      prismaDatabase(hiding, { skipExtensions: true }),
      prismaSchema(hiding),
    )
    expect([await badge.insert({ name: 'x' })]).toEqual(await badge.where())
  })
})
