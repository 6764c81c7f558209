import { configure, contract, field, memoryDatabase, memoryRepository } from 'cellway'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { z } from 'zod'
import { errorsOf, submit } from './support.ts'

describe('fields', () => {
  const Account = contract({
    name: field(z.string(), { from: 'displayName' }),
    plan: field(z.string(), { readOnly: true }),
    token: field(z.string().optional(), { writeOnly: true }),
    terms: field(z.boolean(), { virtual: true }),
  })
  const account = { id: 1, displayName: 'Ada', plan: 'free', token: 'secret', terms: true, role: 'admin' }

  test('are renamed, read-only, write-only or virtual', async () => {
    const result = await submit(Account, { name: 'Grace', plan: 'gold', token: 'new', terms: 'on' }, account)
    expect(result.values).toEqual({ name: 'Grace', plan: 'free', token: 'new', terms: true })
    expect(result.changes()).toEqual({ displayName: 'Grace', token: 'new' })
    expect((await submit(Account, { token: '' }, account)).changes()).toEqual({})
  })

  test('with `persist: false` are read and changed, but never reach the repository', async () => {
    const Post = contract({
      title: z.string(),
      tags: field(z.array(z.string()), { persist: false, from: 'labels' }),
      parts: z.array(z.object({ text: z.string(), note: field(z.string(), { persist: false }) })),
    })
    const repository = { insert: vi.fn(async (row) => row), update: vi.fn(async (row) => row) }
    const input = { title: 'A', tags: ['b'], parts: [{ text: 'c', note: 'd' }] }
    const stored = { id: 1, title: 'Old', labels: ['a'], parts: [] }
    expect((await Post.form(stored)).values['tags[0]']).toEqual(['a'])

    const edited = await Post.build(stored).validate(input)
    expect(edited.changes()).toEqual({ title: 'A', labels: ['b'], parts: input.parts })
    expect((await edited.save((changes) => changes)).model).toEqual(edited.changes())
    await edited.save(repository)
    expect(repository.update).toHaveBeenCalledWith(stored, { title: 'A', parts: [{ text: 'c' }] })

    await (await Post.build({ labels: ['a'] }).validate(input)).save(repository)
    expect(repository.insert).toHaveBeenCalledWith({ title: 'A', parts: [{ text: 'c' }] })
  })

  test('a form holds nothing that the contract may not read', async () => {
    const form = await Account.form(account)
    expect(form.values).toEqual({ name: ['Ada'], plan: ['free'], token: [], terms: [] })
    expect(JSON.stringify(form)).not.toMatch(/secret|admin/)
  })

  test('options survive checks and wrappers that are added later', async () => {
    const shared = field(z.string(), { label: 'Nickname' })
    const { fields } = await contract({
      a: shared.max(5).nullable(),
      b: field(shared, { hint: 'Short' }),
    }).form()
    expect([fields.a.label, fields.b.label, fields.b.hint, fields.a.hint]).toEqual([
      'Nickname',
      'Nickname',
      'Short',
      undefined,
    ])
  })
})

describe('composing', () => {
  const Named = contract({ name: z.string() }).rule('name', (name) => name !== 'x' || 'is reserved')
  const Person = contract({ age: z.int() }).extend(Named)

  test('extend, pick and omit carry the rules and leave the original alone', async () => {
    expect(await errorsOf(Person, { name: 'x' })).toEqual({ age: ["can't be blank"], name: ['is reserved'] })
    expect(await errorsOf(Person.pick('name'), { name: 'x' })).toEqual({ name: ['is reserved'] })
    expect(await errorsOf(Person.omit('name'), { age: '3' })).toEqual({})
    expect(await errorsOf(Named, { name: 'y' })).toEqual({})
    expect(() => Person.pick('nmae')).toThrow('no field "nmae". Its fields are: age, name')
  })

  test('a nested contract brings its rules, and can be extended in place', async () => {
    const Team = contract({ members: field(z.array(Named.schema).max(1), { label: 'Crew' }) })
    const Wider = Team.extendNested('members', { age: z.int() })
    const members = [
      { name: 'x', age: 1 },
      { name: 'y', age: -1 },
    ]
    expect((await Wider.build().validate({ members })).errors).toEqual({
      members: ['must have at most one entry'],
      'members[0].name': ['is reserved'],
    })
    expect((await Wider.form()).fields.members).toMatchObject({
      label: 'Crew',
      fields: { age: { control: 'number' } },
    })
    expect((await Team.form()).fields.members.fields).not.toHaveProperty('age')
  })
})

describe('rules', () => {
  const Signup = contract({
    email: z.email(),
    password: z.string().min(8),
    passwordConfirmation: z.string(),
  }).rule('passwordConfirmation', (again, { values }) => again === values.password || "doesn't match")

  test('a cross-field error shows together with the others', async () => {
    expect(await errorsOf(Signup, { password: 'short', passwordConfirmation: 'other' })).toEqual({
      email: ["can't be blank"],
      password: ['must be at least 8 characters'],
      passwordConfirmation: ["doesn't match"],
    })
    expect(await errorsOf(Signup, { password: 'short', passwordConfirmation: 'short' })).not.toHaveProperty(
      'passwordConfirmation',
    )
  })

  test('see the model and the context, and may be asynchronous, as may a schema', async () => {
    const Rename = contract({ name: z.string(), slug: z.string().refine(async () => false, 'is gone') }).rule(
      'name',
      async (name, { model, viewer }) => `${model.name} to ${name} by ${viewer}`,
    )
    expect(await errorsOf(Rename, { name: 'b', slug: 's' }, { name: 'a' }, { viewer: 'Ada' })).toEqual({
      name: ['a to b by Ada'],
      slug: ['is gone'],
    })
  })

  test('a group runs only when the one before it passed', async () => {
    const costly = vi.fn(() => false)
    const Staged = contract({ a: z.string(), b: z.string(), c: z.string() })
      .rule('a', (a) => a === 'ok', { group: 'cheap', after: 'schema' })
      .rule('b', costly, { after: 'cheap' })

    expect(await errorsOf(Staged, { a: 'no', b: 'b' })).toEqual({ c: ["can't be blank"] })
    expect(await errorsOf(Staged, { a: 'no', b: 'b', c: 'c' })).toEqual({ a: ['is invalid'] })
    expect(costly).not.toHaveBeenCalled()
    expect(await errorsOf(Staged, { a: 'ok', b: 'b', c: 'c' })).toEqual({ b: ['is invalid'] })
    expect(() => Staged.rule('a', costly, { after: 'typo' })).toThrow('waits for the group "typo"')
  })

  test('with no input, the model is checked', async () => {
    const Album = contract({
      title: z.string().max(3),
      live: z.boolean(),
      tracks: z.array(z.object({ name: z.string() })),
    })
    expect((await Album.build({ title: 'Long', live: true, tracks: [{ id: 1 }] }).validate()).errors).toEqual(
      {
        title: ['must be at most 3 characters'],
        'tracks[0].name': ["can't be blank"],
      },
    )
  })
})

test('messages and labels are translated, by region and then by language', async () => {
  onTestFinished(() => configure({ translations: undefined }))
  configure({
    translations: {
      de: {
        "can't be blank": 'fehlt',
        'must be at most {count}': 'darf höchstens {count} sein',
        Price: 'Preis',
        Save: 'Speichern',
      },
      'de-AT': { "can't be blank": () => 'fehlt leider' },
    },
  })
  const Offer = contract({ title: z.string(), price: z.number().max(12345.5) })
  expect(await errorsOf(Offer, { price: '99999' }, {}, { locale: 'de-DE' })).toEqual({
    title: ['fehlt'],
    price: ['darf höchstens 12.345,5 sein'],
  })
  expect((await errorsOf(Offer, {}, {}, { locale: 'de-AT' })).title).toEqual(['fehlt leider'])
  expect(await Offer.form({}, { locale: 'de' })).toMatchObject({
    fields: { price: { label: 'Preis' } },
    text: { Save: 'Speichern' },
  })
})

describe('saving', () => {
  const Album = contract({ artistId: z.int(), title: z.string(), year: z.int().nullable() }).lock('version')
  const setUp = async () => {
    const albums = memoryRepository(memoryDatabase(), {
      name: 'album',
      unique: [['artistId', 'title']],
      lock: 'version',
    })
    return { albums, album: await albums.insert({ artistId: 1, title: 'Blue', year: 1971 }) }
  }

  test('writes only what changed, and nothing when nothing did', async () => {
    const { albums, album } = await setUp()
    const update = vi.spyOn(albums, 'update')
    await (await submit(Album, { title: 'Blue', year: '1971' }, album)).save(albums)
    expect(update).not.toHaveBeenCalled()

    const result = await submit(Album, { title: 'Blue', year: '1972' }, album)
    expect(result.sync().year).toBe(1972)
    expect((await albums.find(album.id)).year).toBe(1971)
    expect((await result.save(albums)).model.year).toBe(1972)
    expect(update).toHaveBeenCalledExactlyOnceWith(album, { year: 1972 })
  })

  test('a unique violation lands on the field', async () => {
    const { albums } = await setUp()
    const result = await submit(Album, { artistId: '1', title: 'Blue' })
    expect(await result.save(albums)).toEqual({
      ok: false,
      conflict: false,
      errors: { title: ['is already taken'] },
    })
  })

  test('a function can do the saving', async () => {
    const result = await submit(Album.pick('title'), { title: 'Hejira' })
    expect(await result.assign({ by: 1 }).save((changes) => [changes])).toEqual({
      ok: true,
      model: [{ title: 'Hejira', by: 1 }],
    })
  })

  test('the second of two editors gets a conflict, whether it shows before or during the write', async () => {
    const { albums, album } = await setUp()
    const { values } = await Album.form(album)
    const racing = await submit(Album, { ...values, title: 'Mine' }, album)
    const newer = await albums.update(album, { title: 'Theirs' })

    expect(await racing.save(albums)).toMatchObject({ ok: false, conflict: true })
    const late = await submit(Album, { ...values, title: 'Mine' }, newer)
    expect(late).toMatchObject({
      valid: false,
      conflict: true,
      errors: { '': [expect.stringContaining('Someone else')] },
    })
    expect((await submit(Album, { ...values, title: 'Mine', ...late.corrections }, newer)).valid).toBe(true)
  })
})
