import { finder, listOf, mapOf, oneOf, pageOf, representer } from 'cellway'
import { describe, expect, test } from 'vitest'

const Track = representer('track')
  .property('id', 'integer')
  .property('name', 'string')
  .property('seconds', 'integer')
const Album = representer('album')
  .property('id', 'integer', { readOnly: true })
  .property('title', 'string')
  .property('year', 'integer', { nullable: true })
  .property('tracks', listOf(Track))

const track = { id: 7, name: 'Tide', seconds: 205 }
const album = { id: 1, title: 'Low Water', year: 1999, tracks: [track] }
const one = (type, options?) => representer('thing').property('value', type, options)

describe('only what is declared passes', () => {
  test('when rendering, at every level', () => {
    expect(Album.render({ ...album, secret: 1, tracks: [{ ...track, royalty: 2 }] })).toStrictEqual(album)
  })

  test('when parsing, at every level', () => {
    const document = JSON.parse(
      '{"id":9,"admin":true,"__proto__":{"a":1},"tracks":[{"name":"A","albumId":3}]}',
    )
    expect(Album.parse(document)).toStrictEqual({ tracks: [{ name: 'A' }] })
  })

  test('what every object inherits is not a value', () => {
    expect(representer('car').property('constructor', 'string').parse({})).toEqual({})
  })
})

describe('structure', () => {
  test('one call renders one or many', () => {
    expect(Album.render([album, album])).toEqual([album, album])
    expect(listOf(Track, { orOne: true }).parse(track)).toEqual([track])
    expect(listOf(Track, { orOne: true }).parse([track])).toEqual([track])
  })

  test('bare lists and maps take any iterable, an object or a Map', () => {
    expect(listOf(Track).render(new Set([track]))).toEqual([track])
    expect(mapOf(Track).render(new Map([['a', { ...track, secret: 1 }]]))).toEqual({ a: track })
    expect(mapOf('integer').parse({ a: '1', b: 2 })).toEqual({ a: 1, b: 2 })
  })

  test('a map key called __proto__ stays a key', () => {
    const parsed = mapOf(Track).parse(JSON.parse('{"__proto__":{"name":"A"}}'))
    expect(Object.keys(parsed)).toEqual(['__proto__'])
    expect(parsed.name).toBeUndefined()
  })

  test('a group puts flat fields under a key', () => {
    const Grouped = Track.omit('seconds').group('timing', (timing) => timing.property('seconds', 'integer'))
    const document = { id: 7, name: 'Tide', timing: { seconds: 205 } }
    expect(Grouped.render(track)).toEqual(document)
    expect(Grouped.parse(document)).toEqual(track)
    expect(() => Grouped.parse({ timing: { seconds: 'x' } })).toThrow(
      'timing.seconds must be a whole number.',
    )

    const More = Grouped.group('timing', (timing) => timing.property('bpm', 'integer'))
    expect(More.render({ ...track, bpm: 90 }).timing).toEqual({ seconds: 205, bpm: 90 })
  })

  test('a root wraps a whole document, and not a nested one', () => {
    const Wrapped = Track.wrap()
    expect(Wrapped.render(track)).toEqual({ track })
    expect(Wrapped.render([track])).toEqual({ tracks: [track] })
    expect(Wrapped.parse({ track })).toEqual(track)
    expect(() => Wrapped.parse(track)).toThrow('track is missing.')
    expect(listOf(Wrapped, { wrap: 'songs' }).render([track])).toEqual({ songs: [track] })
    expect(mapOf(Wrapped, { wrap: 'sides' }).parse({ sides: { a: track } })).toEqual({ a: track })
  })

  test("a finder's page is data and meta", async () => {
    const page = await finder({ fields: { id: 'number' } }).find([track, { ...track, id: 8 }], 'perPage=1')
    expect(pageOf(Track).render(page, { include: ['name'] })).toStrictEqual({
      data: [{ name: 'Tide' }],
      meta: { currentPage: 1, nextPage: 2, prevPage: null, totalPages: 2, totalCount: 2 },
    })
  })

  test('links are rendered when they have an address, and never parsed', () => {
    const Linked = Track.link('self', ({ id }) => `/tracks/${id}`)
      .link('edit', (_, { canEdit }) => canEdit && { href: '/edit', title: 'Edit' })
      .omit('name', 'seconds')
    expect(Linked.render(track)).toEqual({ id: 7, links: { self: { href: '/tracks/7' } } })
    const document = Linked.render(track, { options: { canEdit: true } })
    expect(document.links.edit).toEqual({ href: '/edit', title: 'Edit' })
    expect(Linked.parse(document)).toEqual({ id: 7 })
  })
})

describe('property options', () => {
  test('as renames', () => {
    expect(one('string', { as: 'v' }).render({ value: 'a' })).toEqual({ v: 'a' })
    expect(one('string', { as: 'v' }).parse({ v: 'a', value: 'b' })).toEqual({ value: 'a' })
  })

  test('get and set stand between the model and the value', () => {
    const Name = one('string', {
      get: ({ first, last }) => `${first} ${last}`,
      set: (name) => ({ first: name.split(' ')[0], last: name.split(' ')[1] }),
    })
    expect(Name.render({ first: 'Nina', last: 'Simone' })).toEqual({ value: 'Nina Simone' })
    expect(Name.parse({ value: 'Nina Simone' })).toEqual({ first: 'Nina', last: 'Simone' })
  })

  test('a default fills in both ways, and is never shared', () => {
    const Tags = one(listOf('string'), { default: ['new'] })
    expect(Tags.render({ value: null })).toEqual({ value: ['new'] })
    Tags.parse({}).value.push('changed')
    expect(Tags.parse({})).toEqual({ value: ['new'] })
    expect(
      one('string', { default: ({ locale }) => locale }).parse({}, { options: { locale: 'pt' } }),
    ).toEqual({
      value: 'pt',
    })
  })

  test('null passes only when nullable', () => {
    expect(Album.render({ title: null, year: null })).toStrictEqual({ year: null })
    expect(Album.parse({ year: null })).toEqual({ year: null })
    expect(() => Album.parse({ title: null })).toThrow("title can't be null.")
  })

  test('false, 0 and "" are values', () => {
    expect(one('boolean', { default: true }).parse({ value: false })).toEqual({ value: false })
    expect(one('integer', { default: 1 }).render({ value: 0 })).toEqual({ value: 0 })
    expect(one('string', { required: true }).parse({ value: '' })).toEqual({ value: '' })
  })

  test('writeOnly is parsed and never rendered', () => {
    expect(one('string', { writeOnly: true }).render({ value: 'secret' })).toEqual({})
    expect(one('string', { writeOnly: true }).parse({ value: 'secret' })).toEqual({ value: 'secret' })
  })

  test('if sees the run-time options, at any depth and in both directions', () => {
    const Outer = one(listOf(one('integer', { if: ({ admin }) => admin })))
    const document = { value: [{ value: 1 }] }
    for (const direction of ['render', 'parse']) {
      expect(Outer[direction](document)).toEqual({ value: [{}] })
      expect(Outer[direction](document, { options: { admin: true } })).toEqual(document)
    }
  })

  test('skipRender and skipParse each work one way', () => {
    const Skipping = one('integer', {
      skipRender: (value) => value === 0,
      skipParse: (value) => value === 'n/a',
    })
    expect(Skipping.render([{ value: 0 }, { value: 1 }])).toEqual([{}, { value: 1 }])
    expect(listOf(Skipping).parse([{ value: 'n/a' }, { value: 0 }])).toEqual([{}, { value: 0 }])
  })

  test('filters run in order', () => {
    const filters = [(text) => text.trim(), (text, { mark }) => text + mark]
    const call = { options: { mark: '!' } }
    expect(one('string', { renderFilters: filters }).render({ value: ' a ' }, call)).toEqual({ value: 'a!' })
    expect(one('string', { parseFilters: filters }).parse({ value: ' a ' }, call)).toEqual({ value: 'a!' })
  })

  test('include and exclude reach nested properties, and refuse a misspelling', () => {
    expect(Album.render(album, { include: ['title', 'tracks.name'] })).toEqual({
      title: 'Low Water',
      tracks: [{ name: 'Tide' }],
    })
    expect(Album.parse(album, { exclude: ['title', 'year', 'tracks.id'] })).toEqual({
      tracks: [{ name: 'Tide', seconds: 205 }],
    })
    expect(() => Album.render(album, { exclude: ['tracks.nmae'] })).toThrow('"tracks.nmae"')
  })
})

describe('coercion', () => {
  test.each([
    ['integer', ' 12 ', 12],
    ['number', '-1.5e2', -150],
    ['string', 1984, '1984'],
    ['boolean', 'False', false],
    ['date', '2024-02-29', new Date('2024-02-29T00:00Z')],
    ['date', '2024-02-29T10:00+02:00', new Date('2024-02-29T08:00Z')],
    ['json', { a: [1, null] }, { a: [1, null] }],
  ])('%s reads %j', (type, value, expected) => {
    expect(one(type).parse({ value })).toEqual({ value: expected })
  })

  test.each([
    ['integer', ''],
    ['integer', 1.5],
    ['integer', '1.000'],
    ['integer', '9007199254740993'],
    ['number', '1,5'],
    ['number', '0x10'],
    ['number', true],
    ['string', {}],
    ['boolean', 'yes'],
    ['date', '2023-02-29'],
    ['date', '01/02/2024'],
    ['date', '2024-02-01T10:00'],
    ['json', JSON.parse('['.repeat(40) + ']'.repeat(40))],
  ])('%s refuses %j', (type, value) => {
    expect(() => one(type).parse({ value })).toThrow(
      expect.objectContaining({ path: 'value', reason: 'invalid' }),
    )
  })

  test('a conversion gives a value a form of its own', () => {
    const Length = one({
      type: 'string',
      render: (seconds) => `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, '0')}`,
      parse(text) {
        if (!/^\d+:\d\d$/.test(text)) throw new Error('must look like 3:25')
        return parseInt(text) * 60 + Number(text.slice(-2))
      },
    })
    expect(Length.render({ value: 205 })).toEqual({ value: '3:25' })
    expect(Length.parse({ value: '3:25' })).toEqual({ value: 205 })
    expect(() => Length.parse({ value: 'long' })).toThrow('value must look like 3:25.')
  })
})

test.each([
  [Album, { tracks: [track, { seconds: 'long' }] }, 'tracks[1].seconds must be a whole number.'],
  [Album, { tracks: track }, 'tracks must be a list.'],
  [Album, { tracks: [null] }, 'tracks[0] must be an object.'],
  [Album, [album], 'The document must be an object.'],
  [Album.wrap(), { album: { year: 'x' } }, 'album.year must be a whole number.'],
  [Album.override('title', { as: 'name', required: true }), {}, 'name is missing.'],
  [mapOf(listOf(Track)), { a: [{ name: [] }] }, 'a[0].name must be text.'],
])('a parse error names its path: %#', (Representer, document, message) => {
  expect(() => Representer.parse(document)).toThrow(expect.objectContaining({ name: 'ParseError', message }))
})

describe('polymorphism', () => {
  const Video = representer('video').property('height', 'integer')
  const Media = oneOf('kind', { track: Track, video: Video })

  test('the tag picks the representer both ways', () => {
    const media = [
      { kind: 'track', ...track },
      { kind: 'video', height: 720 },
    ]
    expect(Media.render(media.map((each) => ({ name: 'x', height: 1, ...each })))).toEqual(media)
    expect(listOf(Media).parse(media)).toEqual(media)
  })

  test('choose and detect work without a tag', () => {
    const pick = (value) => ('height' in value ? 'video' : 'track')
    const Untagged = oneOf('kind', { track: Track, video: Video }, { choose: pick, detect: pick })
    expect(Untagged.render({ height: 720 })).toEqual({ kind: 'video', height: 720 })
    expect(Untagged.parse({ height: '720' })).toEqual({ kind: 'video', height: 720 })
  })

  test('an unknown variant is named', () => {
    expect(() => listOf(Media).parse([{ kind: 'constructor' }])).toThrow(
      '[0].kind must be one of track, video.',
    )
    expect(() => Media.render({ kind: 'book' })).toThrow('no representer for "book"')
  })
})

describe('building on a representer', () => {
  test('override keeps the other options and the place, and leaves the parent alone', () => {
    const Child = Album.override('year', { as: 'released' }).omit('id').property('live', 'boolean')
    const model = { ...album, year: null, tracks: [], live: true }
    expect(JSON.stringify(Child.render(model))).toBe(
      '{"title":"Low Water","released":null,"tracks":[],"live":true}',
    )
    expect(Album.render(model)).toEqual({ id: 1, title: 'Low Water', year: null, tracks: [] })
  })

  test('accepts gives it another input, also when nested', () => {
    const Split = Track.accepts(representer('track').property('name', 'string', { as: 'title' }))
    expect(one(Split).render({ value: track })).toEqual({ value: track })
    expect(one(Split).parse({ value: { ...track, title: 'New' } })).toEqual({ value: { name: 'New' } })
  })

  test('a wrong definition fails at once', () => {
    expect(() => Album.override('name', {})).toThrow('has no property "name"')
    expect(() => Album.property('name', 'string', { as: 'title' })).toThrow('"title" twice')
    expect(() => one('text')).toThrow('"text" is not a property type')
    expect(() => one(undefined)).toThrow('circular import')
  })
})

describe('objects', () => {
  test('parseInto changes what the document names, matches rows by id, and leaves the original alone', () => {
    const existing = { ...album, creatorId: 3, tracks: [{ ...track, albumId: 1 }, { id: 8 }] }
    const before = structuredClone(existing)
    const Defaulted = Album.override('title', { default: 'Untitled' })
    expect(
      Defaulted.parseInto(existing, { id: 2, year: null, tracks: [{ name: 'New' }, { id: 7, seconds: 1 }] }),
    ).toEqual({
      ...existing,
      year: null,
      tracks: [{ name: 'New' }, { ...track, albumId: 1, seconds: 1 }],
    })
    expect(existing).toEqual(before)
  })

  test('parseInto merges nested objects and maps, and keeps the class', () => {
    class Shelf {
      value = { a: track, b: track }
    }
    const changed = one(mapOf(Track)).parseInto(new Shelf(), { value: { b: { name: 'B' } } })
    expect(changed).toBeInstanceOf(Shelf)
    expect(changed.value).toEqual({ a: track, b: { ...track, name: 'B' } })
  })

  test('parseInto matches a row by an id that is read-only, and treats any other row as new', () => {
    const Row = representer('row')
      .property('id', 'integer', { readOnly: true, as: 'key' })
      .property('name', 'string', { required: true })
      .property('plays', 'integer', { default: 0 })
    const into = (value) =>
      one(listOf(Row)).parseInto({ value: [{ id: 1, name: 'A', plays: 5 }] }, { value }).value

    expect(into([{ key: 9, name: 'B' }, { key: '1' }])).toEqual([
      { name: 'B', plays: 0 },
      { id: 1, name: 'A', plays: 5 },
    ])
    expect(() => into([{}])).toThrow('value[0].name is missing')
  })

  test('parseInto keeps a Map a Map, the fields beside a group, and nothing of another variant', () => {
    const changed = one(mapOf('integer')).parseInto({ value: new Map([['a', 1]]) }, { value: { b: 2 } })
    expect(changed.value).toEqual(
      new Map([
        ['a', 1],
        ['b', 2],
      ]),
    )

    const Grouped = one('integer').group('size', (size) => size.property('width', 'integer', { default: 9 }))
    expect(Grouped.parseInto({ value: 1, width: 2 }, { value: 3 })).toEqual({ value: 3, width: 2 })

    const Either = one(oneOf('kind', { a: Track, b: Track }))
    const as = (kind) => Either.parseInto({ value: { kind: 'a', name: 'A' } }, { value: { kind } }).value
    expect([as('a'), as('b')]).toEqual([{ kind: 'a', name: 'A' }, { kind: 'b' }])
  })

  test('null is a JSON value in a list or a map', () => {
    expect(mapOf('json').parse(mapOf('json').render({ a: null }))).toEqual({ a: null })
    expect(() => listOf('string').parse([null])).toThrow("[0] can't be null")
  })

  test('map turns one object into another', () => {
    const Row = representer('row').property('label', 'string', { as: 'name' }).property('id', 'string')
    expect(Track.map(track, Row)).toEqual({ label: 'Tide', id: '7' })
  })

  test('view is what a client reads: no hidden fields, and dates still dates', () => {
    const at = new Date(0)
    const Account = representer('account')
      .property('at', 'date', { as: 'since', readOnly: true })
      .property('password', 'string', { writeOnly: true })
      .link('self', () => '/me')
    expect(Account.view({ at, password: 'x', hash: 'y' })).toEqual({ at, links: { self: { href: '/me' } } })
  })
})

test('parsing into one of several keeps its variant when the document names none', () => {
  const Holder = one(oneOf('kind', { album: Album, track: Track }))
  const value = { ...track, kind: 'track' }
  expect(Holder.parseInto({ value }, { value: { seconds: 1 } })).toEqual({ value: { ...value, seconds: 1 } })
})
