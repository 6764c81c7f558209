import { listOf, mapOf, pageOf, representer } from 'cellway'
import { describe, expect, test } from 'vitest'
import { FORMATS } from './subjects'

// Documents as other programs write them.
const { json, hal, jsonApi, xml, yaml } = FORMATS
const parse = (format, type, document) => format.parse(type, JSON.stringify(document))
const refusal = (message) =>
  expect.objectContaining({ name: 'ParseError', message: expect.stringContaining(message) })

const Track = representer('track').property('id', 'integer').property('name', 'string')
const Artist = representer('artist').property('id', 'integer').property('name', 'string')
const Album = representer('album')
  .property('title', 'string')
  .property('tracks', listOf(Track), { embedded: true })
  .property('artistId', 'integer', { nullable: true })
  .property('artist', Artist, { embedded: true, foreignKey: 'artistId', nullable: true })
const Nested = Album.override('tracks', { embedded: false })

describe('JSON:API', () => {
  const album = (relationships, included = []) => ({ data: { type: 'albums', relationships }, included })
  const tracks = (...names) => ({ tracks: { data: names.map((name) => ({ type: 'tracks', ...name })) } })
  const track = (identity, name) => ({ type: 'tracks', ...identity, attributes: { name } })

  test.each([Album, Nested])('each new resource is found by its lid, which is no id (%#)', (type) => {
    const document = album(tracks({ lid: 'b' }, { lid: '1' }, { id: '1' }, { lid: 'c' }, { id: 3 }), [
      ...[track({ lid: '1' }, 'One'), track({ lid: 'b' }, 'Bee'), track({ id: '1' }, 'Stored')],
      ...[track({ id: '2', lid: 'c' }, 'Both'), track({ id: '3' }, 'Number')],
    ])
    expect(parse(jsonApi, type, document).tracks).toEqual([
      ...[{ name: 'Bee' }, { name: 'One' }, { id: 1, name: 'Stored' }],
      ...[
        { id: 2, name: 'Both' },
        { id: 3, name: 'Number' },
      ],
    ])
  })

  test.each([
    [album(tracks({ lid: 'a' })), 'tracks must have an "id", or the "lid" of an included resource'],
    [album(tracks({}, {}), [track({}, 'A'), track({}, 'B')]), 'tracks must have an "id"'],
    [album(tracks({ lid: 'a' }), [track({ lid: 'a' }, 'A'), track({ lid: 'a' }, 'B')]), 'comes twice'],
    [album({ artist: { type: 'artists', id: '1' } }), 'artist must be an object with "data"'],
    [album({}, {}), '"included" that is not a list'],
    [{ data: null }, 'must be an object'],
    [{ meta: {} }, 'no "data"'],
  ])('a request is refused, not misread (%#)', (document, message) => {
    expect(() => parse(jsonApi, Album, document)).toThrow(refusal(message))
  })

  test('copies of a resource that agree add up', () => {
    const document = album(tracks({ id: '1' }), [track({ id: '1' }, 'A'), { type: 'tracks', id: '1' }])
    expect(parse(jsonApi, Album, document).tracks).toEqual([{ id: 1, name: 'A' }])
  })

  test('primary identifiers are filled in from what is included', () => {
    const document = { ...tracks({ id: '1' }).tracks, included: [track({ id: '1' }, 'A')] }
    expect(parse(jsonApi, listOf(Track), document)).toEqual([{ id: 1, name: 'A' }])
  })

  test('a new resource does not clear the foreign key', () => {
    const artist = { type: 'artists', lid: 'a' }
    const document = album({ artist: { data: artist } }, [{ ...artist, attributes: { name: 'Ada' } }])
    expect(parse(jsonApi, Album, document)).toEqual({ artist: { name: 'Ada' } })
    expect(() => parse(jsonApi, Album.override('artist', { readOnly: true }), document)).toThrow(
      'artist must name a stored resource',
    )
  })

  test('a relationship to many stands for a list of ids, both ways', () => {
    const Mix = representer('mix')
      .property('trackIds', listOf('integer'))
      .property('tracks', listOf(Track), { embedded: true, readOnly: true, foreignKey: 'trackIds' })
    const body = jsonApi.render(Mix, { trackIds: [1, 2] })
    expect(JSON.parse(body).data.relationships).toEqual(tracks({ id: '1' }, { id: '2' }))
    expect(jsonApi.parse(Mix, body)).toEqual({ trackIds: [1, 2] })
  })

  test('an included resource that shows no id takes its foreign key', () => {
    const Brief = Album.property('artist', Artist.omit('id'), { embedded: true, foreignKey: 'artistId' })
    const { included } = JSON.parse(jsonApi.render(Brief, { artistId: 2, artist: { name: 'Ada' } }))
    expect(included).toEqual([{ type: 'artists', id: '2', attributes: { name: 'Ada' } }])
  })

  test('a meta property is also read from the attributes', () => {
    const Played = representer('album').property('plays', 'integer', { meta: true })
    expect(parse(jsonApi, Played, { data: { type: 'albums', attributes: { plays: 2 } } })).toEqual({
      plays: 2,
    })
    const { errors } = JSON.parse(
      jsonApi.problems.render({ status: 422, title: '', errors: { plays: ['no'] } }, Played),
    )
    expect(errors[0].source.pointer).toBe('/data/meta/plays')
  })

  test.each([
    ['/data/attributes/a~1b/c~0d', 'a/b.c~d'],
    ['/data/relationships/tracks/data/1', 'tracks[1]'],
    ['/data/1/attributes/name', '[1].name'],
    ['/data/attributes/data', 'data'],
    ['/data', ''],
    ['', ''],
  ])('the error pointer "%s" is the path "%s"', (pointer, path) => {
    const body = JSON.stringify({ errors: [{ detail: 'bad', source: { pointer } }] })
    expect(jsonApi.problems.parse(body).errors).toEqual({ [path]: ['bad'] })
  })

  test('every error without a field is kept', () => {
    const errors = [{ title: 'No', detail: 'One.' }, { title: 'Two.' }, { code: 'three' }]
    expect(jsonApi.problems.parse(JSON.stringify({ errors })).detail).toBe('One. Two. three')
  })
})

describe('HAL', () => {
  const one = [{ id: 1 }]

  test.each([
    'ex:tracks',
    'https://example.com/rels/tracks',
    'Tracks',
    'trackList',
    'ex:track',
    'item',
    'items',
  ])('a list is read from the relation %s', (rel) => {
    const document = { _embedded: { 'ex:artists': [{ id: 2 }], [rel]: one } }
    expect(parse(hal, listOf(Track), document)).toEqual(one)
    expect(parse(hal, pageOf(Track), document)).toEqual({ items: one })
  })

  test.each([
    [{ _embedded: { 'ex:songs': one } }, 'embeds "ex:songs", where "tracks" was expected'],
    [{ _embedded: { 'a:tracks': one, 'b:tracks': one } }, '"a:tracks", "b:tracks"'],
    [{ _embedded: one }, '"_embedded" that is not an object'],
    [{ _links: { item: [{ href: '/1' }] } }, 'links to its "item", but does not embed them'],
  ])('a list that cannot be found is refused by name (%#)', (document, message) => {
    for (const type of [listOf(Track), pageOf(Track)])
      expect(() => parse(hal, type, document)).toThrow(refusal(message))
  })

  test.each([{}, { _embedded: [] }, { _embedded: { 'ex:songs': [] } }])('%j is an empty list', (document) => {
    expect(parse(hal, listOf(Track), document)).toEqual([])
  })

  test('a list may be part of the state', () => {
    expect(parse(hal, listOf(Track), { tracks: one })).toEqual(one)
  })

  test.each([Album, Nested])('a property is read from its relation, one or many (%#)', (type) => {
    const document = { _embedded: { 'ex:tracks': { id: 1 }, 'ex:artist': [{ id: 2 }] } }
    expect(parse(hal, type, document)).toEqual({ tracks: one, artist: { id: 2 } })
    expect(parse(hal, type, { _embedded: { artist: null } })).toEqual({ artist: null })
  })

  test('links are no entry of a map', () => {
    expect(parse(hal, mapOf('json'), { _links: { self: { href: '/' } }, a: 1 })).toEqual({ a: 1 })
  })
})

test.each([hal, jsonApi])('a link is written as a URI (%#)', (format) => {
  expect(
    format.render(
      Track.link('tag', () => '/tags/東 京'),
      { id: 1 },
    ),
  ).toContain('"/tags/%E6%9D%B1%20%E4%BA%AC"')
})

test.each(Object.entries(FORMATS))('in %s, a property may be called constructor', (_, format) => {
  const Car = representer('car')
    .property('constructor', Artist, { embedded: true })
    .property('name', 'string')
  const body = format.render(Car, { constructor: { id: 1 } })
  expect(format.parse(Car, body).constructor).toEqual({ id: 1 })
  expect(Object.keys(format.parse(Car, format.render(Car.omit('constructor'), { name: 'A' })))).toEqual([
    'name',
  ])
})

describe('XML', () => {
  const read = (type, content, attributes = '') =>
    xml.parse(
      representer('a').property('v', type, { nullable: true }),
      `<a xmlns:xsi="urn:x"><v ${attributes}>${content}</v></a>`,
    ).v

  test.each([
    ['boolean', '1', true],
    ['boolean', ' 0\n', false],
    ['integer', ' +007 ', 7],
    ['number', '-.5E+1', -5],
    ['number', '5.', 5],
    ['date', '2024-03-31Z', new Date('2024-03-31T00:00:00Z')],
    ['date', '2024-03-31+02:00', new Date('2024-03-30T22:00:00Z')],
    ['date', '2024-03-31T24:00:00Z', new Date('2024-04-01T00:00:00Z')],
    ['date', '\n 2024-03-31T18:30:00.1234567-05:00 ', new Date('2024-03-31T23:30:00.123Z')],
  ])("reads XML Schema's %s %j", (type, text, value) => {
    expect(read(type, text)).toEqual(value)
  })

  test.each([
    ['number', 'INF'],
    ['number', 'NaN'],
    ['integer', '9223372036854775807'],
    ['boolean', '2'],
    ['date', '2024-03-31T18:30:00'],
    ['date', '2024-02-30Z'],
  ])('refuses the %s %s by its path', (type, text) => {
    expect(() => read(type, text)).toThrow(refusal('v must be'))
  })

  test('nil has the spellings of a boolean', () => {
    expect(['1', ' true ', '0'].map((nil) => read('string', '', `xsi:nil="${nil}"`))).toEqual([
      null,
      null,
      '',
    ])
  })

  test("another vocabulary's attribute does not replace a value", () => {
    const Typed = Track.override('id', { xml: { attribute: true } }).property('type', 'string')
    expect(xml.parse(Typed, '<track id="1" xml:id="t2" xsi:type="T"/>')).toEqual({ id: 1 })
    expect(xml.parse(Typed, '<track xml:id="t2"><id>1</id></track>')).toEqual({ id: 1 })
  })

  test('a value may come as an attribute, whose line breaks are spaces', () => {
    expect(xml.parse(Track, '<track name="a\nb&#10;c"/>')).toEqual({ name: 'a b\nc' })
  })

  test('what stands beside the items of a list is not one of them', () => {
    const list = (other) => xml.parse(listOf(Track), `<tracks>${other}<track><id>1</id></track></tracks>`)
    expect(list('<link rel="next" href="/2"/>')).toEqual([{ id: 1 }])
    expect(() => list('<paging total="1"/>')).toThrow(refusal('both <track> and <paging>'))
    expect(() => read(listOf('string'), '<tag>a</tag><count>1</count>')).toThrow(
      refusal('both <tag> and <count>'),
    )
  })

  test.each(['toString', 'prototype', 'valueOf'])('%s is a name like any other', (name) => {
    const Odd = representer('a').property('v', 'string', { as: name })
    const bodies = [`<a><${name}>x</${name}></a>`, `<a ${name}="x"/>`, `<a><${name}/></a>`]
    expect(bodies.map((body) => xml.parse(Odd, body).v)).toEqual(['x', 'x', ''])
  })

  test('a list may be one of links', () => {
    expect(read(listOf('string'), '<link rel="me">/a</link>')).toEqual(['/a'])
    const Link = representer('link').property('href', 'string')
    expect(read(listOf(Link), '<link rel="me" href="/a"/>')).toEqual([{ href: '/a' }])
  })

  test('another document is not an empty one', () => {
    expect(() => xml.parse(Track, '<error><message>No</message></error>')).toThrow(refusal('is a <error>'))
    expect(xml.parse(Track, '<song><id>1</id></song>')).toEqual({ id: 1 })
  })
})

test.each([
  '2024-03-31t18:30:00z',
  '2024-03-31 18:30:00Z',
  '2024-03-31T20:30:00+0200',
  '2024-03-31 20:30:00,0 +02',
])('the time %s is read', (text) => {
  expect(parse(json, listOf('date'), [text])).toEqual([new Date('2024-03-31T18:30:00Z')])
})

describe('YAML', () => {
  test.each([
    'code: &c 007\ntrack: {name: *c}',
    'base: &b {name: 007}\ntrack: *b',
    'base: &b {name: 007}\ntrack: {<<: [*b]}',
    'note: 1\ntrack: {name: 007}',
  ])('text keeps its spelling in %j', (text) => {
    expect(yaml.parse(Track.wrap(), text)).toEqual({ name: '007' })
  })

  test('so do keys, and one item that stands for a list', () => {
    expect(yaml.parse(mapOf('integer'), '007: 1\n1.10: 2\n1.1: 3\n~: 4')).toEqual({
      '007': 1,
      '1.10': 2,
      '1.1': 3,
      '~': 4,
    })
    expect(yaml.parse(listOf('string', { orOne: true }), '007')).toEqual(['007'])
  })
})

test('a number that JSON would write as null is refused', () => {
  expect(() => yaml.parse(mapOf('json'), 'a: [.inf]')).toThrow(refusal('a must hold only finite numbers'))
  expect(() => json.parse(mapOf('json'), '{"a":1e999}')).toThrow(refusal('a must hold only finite numbers'))
})
