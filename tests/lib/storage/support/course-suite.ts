import { beforeEach, expect, test } from 'vitest'

/** What the reference app's tables do not have. */
export const COURSES = `
  create type level as enum ('low', 'high');
  create table courses (id text primary key default 'new', name text, level level, tags text[], extra jsonb,
    code bigint, price numeric, day date, seats int, edited timestamp);
  create table units (id serial primary key, "courseId" text references courses on delete cascade,
    place int check (place > 0), unique ("courseId", place));
  create table lessons (id serial primary key, "unitId" int references units on delete cascade,
    name text unique, minutes int);
  create table bookings (course text references courses on delete restrict)`

const pottery = {
  id: '7',
  level: 'low',
  tags: ['clay', 'art'],
  extra: { room: 1 },
  code: 2n ** 60n,
  price: '1.50',
  day: '2020-01-02',
  seats: 3,
  edited: new Date(0),
  units: [{ lessons: [{ name: 'Wedging', minutes: 5 }] }, {}, {}],
}

/** `create(options)` gives the repository of courses, with no rows. */
export function courseSuite(create) {
  let courses, course
  beforeEach(async () => {
    courses = await create()
    course = await courses.insert(pottery)
  })

  test.each([
    [{ level: ['low', 'high', 'other'] }, 1],
    [{ level: 'other' }, 0],
    [{ tags: [['clay', 'art'], ['wood']] }, 1],
    [{ tags: ['clay', 'art'] }, 0],
    [{ extra: { room: 1 } }, 1],
    [{ code: 2n ** 60n }, 1],
    [{ code: 2n ** 63n }, 0],
    [{ price: ['1.50', 'abc'] }, 1],
    [{ day: ['2020-01-02', '2020-02-31', 'abc'] }, 1],
    [{ edited: new Date(NaN) }, 0],
    [{ name: null }, 1],
    [{ seats: '3' }, 1],
    [{ seats: { lessThan: 3.5 } }, 1],
    [{ seats: { lessThan: 1e10 } }, 1],
    [{ seats: { lessThan: NaN } }, 0],
  ])('the filter %o counts %i', async (filter, count) => {
    expect(await courses.count(filter)).toBe(count)
  })

  test('a text id is found by a number, and a null id is none', async () => {
    expect(await courses.find(7)).toEqual(course)
    expect((await courses.insert({ id: null })).id).toBeTruthy()
  })

  test("a child's children are matched by id, and keep what is left out", async () => {
    const [{ id, lessons }] = course.units
    const changed = [{ id: lessons[0].id, minutes: 9 }, { name: 'Glazing' }]
    const saved = await courses.update(course, { units: [{ id, lessons: changed }] })
    expect(saved.units[0].lessons).toMatchObject([
      { id: lessons[0].id, name: 'Wedging', minutes: 9 },
      { id: expect.any(Number), name: 'Glazing', unitId: id },
    ])
  })

  test('rows change places under a unique index, which counts as an update of their parent', async () => {
    const [a, b, c] = course.units.map(({ id }) => ({ id }))
    const saved = await courses.update(course, { units: [c, {}, a, b] })
    expect(saved.units).toMatchObject([c, {}, a, b].map((unit, index) => ({ ...unit, place: index + 1 })))
    expect(saved.edited.getTime()).toBeGreaterThan(0)
  })

  test('a lock that starts as null still locks', async () => {
    const locked = await create({ lock: 'seats' })
    const old = await locked.insert({ id: '1', seats: null })
    await locked.update(old, { name: 'First' })
    await expect(locked.update(old, { name: 'Second' })).rejects.toMatchObject({ reason: 'stale' })
  })
}

export function courseRefusalSuite(create, execute) {
  test("a violation in a child's child names the list, and a restricted delete is a refusal", async () => {
    const courses = await create()
    const course = await courses.insert(pottery)
    await expect(courses.insert({ ...pottery, id: '8' })).rejects.toMatchObject({
      reason: 'taken',
      fields: ['units'],
    })
    await execute(`insert into bookings values ('7')`)
    await expect(courses.delete(course)).rejects.toMatchObject({ name: 'StorageError', reason: 'missing' })
  })
}
