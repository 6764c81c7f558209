import {
  afterCommit,
  afterRollback,
  configure,
  Contract,
  contract,
  finder,
  Model,
  operation,
  Transaction,
} from 'cellway'
import { beforeAll, beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest'
import { z } from 'zod'

const phoneTable = (name) => `
  create table ${name} (id int primary key generated always as identity,
    "personId" bigint references people on delete cascade, place smallint check (place between 1 and 50),
    label varchar(8) not null check (label ~ '^[a-z]+$'), main boolean, kind shade,
    rank int check (rank between 1 and 40), made timestamp default clock_timestamp(),
    unique ("personId", place), unique ("personId", label), unique ("personId", kind), unique ("personId", rank));
  create unique index on ${name} ("personId") where main`
export const PEOPLE = `
  create table people (id int primary key generated always as identity, label text unique,
    "full name" varchar(5) not null default 'Ada', age smallint check (age >= 0), "least" int, most int,
    stay int4range, code text unique deferrable initially deferred, seen timestamptz default now(), extra jsonb,
    "friendId" int references people, check ("least" <= most), exclude using gist (stay with &&));
  ${phoneTable('phones')}; ${phoneTable('lines')};
  create table calls (id int primary key generated always as identity,
    "lineId" int references lines on delete cascade, note text unique);
  create schema "my shop";
  create table "my shop".orders (id serial primary key, placed_at timestamp, total_cents int check (total_cents > 0));
  create table "my shop".items (id serial primary key, order_id int, item_kind boolean not null unique, more_info json)`

/**
 * What only a database can show. `opened` gives its `database`, the `repository` of people, the one of `orders`,
 * `execute` for raw SQL, and a finder's `source` of people in which `met` is when their friend was seen.
 */
export function peopleSuite(opened) {
  let database, repository, execute, source
  beforeAll(() => void ({ database, repository, execute, source } = opened()))
  beforeEach(() => execute('delete from people'))

  const [text, number] = [z.string().nullable().optional(), z.number().nullable().optional()]
  const Form = contract({
    ...{ label: text, name: text, age: number, least: number, most: number, stay: text },
    phones: z.array(z.object({ label: text, rank: number })).optional(),
  })
  const Create = operation('create')
    .step(Model.build(() => repository))
    .step(Contract.build(Form))
    .step(Contract.validate())
    .step(Transaction(Contract.persist()))
  const errorsOf = async (params) =>
    (await Create({ database, params: { name: 'Ada', ...params } })).context.errors
  const noise = Array.from({ length: 300 }, () => crypto.randomUUID()).join('')

  test.each([
    ['a CHECK', { age: -1 }, { age: ['is not allowed'] }],
    ['a CHECK of two fields', { least: 2, most: 1 }, { '': ['This could not be saved with these values.'] }],
    ['NOT NULL', { name: null }, { name: ["can't be blank"] }],
    ['an overflow', { label: 'a', age: 40_000 }, { age: ['is out of range'] }],
    ['a text that is too long', { label: 'a', name: 'Augusta' }, { name: ['is too long'] }],
    ['a text too long for its index', { label: noise }, { label: ['is too long'] }],
    ['an unreadable custom type', { stay: 'abc' }, { stay: ['is invalid'] }],
    ['an exclusion', { stay: '[4,9)' }, { stay: ['is already taken'] }],
    [
      "a child's unique value",
      { phones: [{ label: 'a' }, { label: 'a' }] },
      { phones: ['is already taken'] },
    ],
    [
      "a child's CHECK",
      { phones: [{ label: 'a' }, { label: 'B' }] },
      { 'phones[1].label': ['is not allowed'] },
    ],
    [
      "a child's NOT NULL",
      { phones: [{ label: 'a' }, { rank: 1 }] },
      { 'phones[1].label': ["can't be blank"] },
    ],
    [
      "a child's long text",
      { phones: [{ label: 'a' }, { label: 'abcdefghi' }] },
      { 'phones[1].label': ['is too long'] },
    ],
    [
      "a child's fraction",
      { phones: [{ label: 'a', rank: 1.5 }] },
      { 'phones[0].rank': ['must be a whole number'] },
    ],
  ])('%s is an error on the form', async (_, params, errors) => {
    const first = await repository.insert({ stay: '[1,5)' })
    expect(await errorsOf(params)).toEqual(errors)
    expect(await repository.where()).toEqual([first])
  })

  test('a refusal that no field of the form explains is also reported', async () => {
    const onError = vi.fn()
    configure({ onError })
    onTestFinished(() => configure({ onError: undefined }))
    const valid = await contract({ label: text }).build().validate({ label: 'a' })
    expect(Object.keys((await valid.assign({ age: -1 }).save(repository)).errors)).toEqual([''])
    expect(onError.mock.calls).toMatchObject([
      [{ message: 'Storage refused the write: age is not allowed.' }],
    ])
  })

  test('a deferred constraint is a refusal, and a rollback', async () => {
    await repository.insert({ code: 'a' })
    await expect(repository.insert({ code: 'a' })).rejects.toMatchObject({
      reason: 'taken',
      fields: ['code'],
    })
    const [committed, undone] = [vi.fn(), vi.fn()]
    const failing = database.transaction(async () => {
      await repository.insert({ code: 'a' })
      await afterCommit(committed)
      afterRollback(undone)
    })
    await expect(failing).rejects.toMatchObject({ reason: 'taken' })
    expect([committed.mock.calls.length, undone.mock.calls.length]).toEqual([0, 1])
  })

  test('a timestamp with microseconds is found by its Date', async () => {
    await execute(`insert into people (seen) values ('2024-03-01 10:00:00.123999Z')`)
    const [person] = await repository.where()
    expect(await repository.findBy({ seen: person.seen })).toEqual(person)
    expect(await repository.count({ seen: [new Date(0), person.seen] })).toBe(1)
    expect(await repository.count({ seen: [-1, 1].map((ms) => new Date(+person.seen + ms)) })).toBe(0)
  })

  test.each(['Europe/Amsterdam', 'America/St_Johns'])(
    'old dates open in a list and a model in %s',
    async (zone) => {
      const seen = ['0024-03-01', '1850-01-01', '2024-07-01'].map((text) => new Date(text))
      const People = finder({ fields: { id: 'number', seen: 'date' }, filters: { on: { oneOf: 'seen' } } })
      await database.transaction(async () => {
        await execute(`set local time zone '${zone}'`)
        const rows = []
        for (const date of seen) rows.push(await repository.insert({ seen: date, extra: '10.5' }))
        await repository.update(rows[1], { friendId: rows[0].id })
        const { items } = await People.find(await source(), 'on=0024-03-01,1850-01-01')
        expect(items).toMatchObject([
          { seen: seen[0], extra: '10.5', met: null },
          { seen: seen[1], met: seen[0] },
        ])
        expect((await repository.where({ seen })).map((row) => row.seen)).toEqual(seen)
      })
    },
  )

  // A line has calls that a delete would take with it, and a phone has nothing.
  describe.each(['phones', 'lines'])('%s', (list) => {
    const letters = [...'abcdefghijklmnopqrst']
    test.each([
      ['the main one moves up', [{ main: false }, { main: true }], [{ main: true }, { main: false }]],
      ['labels are swapped', [{}, {}], [{ label: 'b' }, { label: 'a' }]],
      ['labels move along', [{}, {}, {}], [{ label: 'b' }, { label: 'c' }, { label: 'd' }]],
      [
        'both values of an enum are swapped',
        [{ kind: 'dark' }, { kind: 'light' }],
        [{ kind: 'light' }, { kind: 'dark' }],
      ],
      [
        'labels and ranks are shuffled',
        letters.map((_, at) => ({ rank: at + 1 })),
        letters.map((_, at) => ({ label: letters[(at * 7 + 3) % 20], rank: 20 - at })),
      ],
    ])('%s', async (_, before, after) => {
      const rows = before.map((row, at) => ({
        ...row,
        label: letters[at],
        ...(list === 'lines' && { calls: [{}] }),
      }))
      const person = await repository.insert({ [list]: rows })
      const saved = await repository.update(person, {
        [list]: after.map((row, at) => ({ ...row, id: person[list][at].id })),
      })
      expect(saved[list]).toEqual(person[list].map((row, at) => ({ ...row, ...after[at] })))
    })

    test('rows are reversed under a CHECK on their place', async () => {
      const person = await repository.insert({
        [list]: letters.slice(0, 13).flatMap((label) => [{ label }, { label: `x${label}` }]),
      })
      const reversed = person[list].map(({ id }) => ({ id })).toReversed()
      expect((await repository.update(person, { [list]: reversed }))[list]).toMatchObject(reversed)
    })

    test('a true duplicate is still refused, and nothing is left parked', async () => {
      const person = await repository.insert({ [list]: [{ label: 'a' }, { label: 'b' }, { label: 'c' }] })
      const changed = person[list].map(({ id }, at) => ({ id, label: 'baa'[at] }))
      await expect(repository.update(person, { [list]: changed })).rejects.toMatchObject({
        reason: 'taken',
        fields: [list],
      })
      expect(await repository.find(person.id)).toEqual(person)
    })
  })

  test("a unique value moves to an earlier child's list", async () => {
    const person = await repository.insert({
      lines: [{ label: 'a' }, { label: 'b', calls: [{ note: 'x' }] }],
    })
    const [a, b] = person.lines
    const saved = await repository.update(person, {
      lines: [
        { id: a.id, calls: [{ note: 'x' }] },
        { id: b.id, calls: [] },
      ],
    })
    expect(saved.lines).toMatchObject([{ calls: [{ note: 'x' }] }, { calls: [] }])
  })

  test('columns with names of their own, in a schema of their own', async () => {
    const stored = opened().orders
    await expect(stored.insert({ totalCents: 0 })).rejects.toMatchObject({ fields: ['totalCents'] })
    const order = await stored.insert({
      placedAt: new Date(0),
      items: [true, false].map((itemKind) => ({ itemKind, moreInfo: '1' })),
    })
    const swapped = order.items.map((item) => ({ ...item, itemKind: !item.itemKind }))
    await stored.update(order, { items: swapped })
    expect(await stored.findBy({ placedAt: new Date(0) })).toEqual({ ...order, items: swapped })
  })
}
