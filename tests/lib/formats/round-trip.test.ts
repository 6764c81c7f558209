import { listOf, mapOf, oneOf, representer } from 'cellway'
import { hal } from 'cellway/formats/hal'
import { json } from 'cellway/formats/json'
import { jsonApi } from 'cellway/formats/json-api'
import { msgpack } from 'cellway/formats/msgpack'
import { xml } from 'cellway/formats/xml'
import { yaml } from 'cellway/formats/yaml'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'

const Label = representer('label').property('id', 'string').property('name', 'string')
const Artist = representer('artist')
  .property('id', 'integer', { xml: { attribute: true } })
  .property('name', 'string', { xml: { attribute: true }, nullable: true })
  .property('label', Label, { embedded: true, nullable: true })
  .link('self', ({ id }) => `/artists/${id}`)
const Media = oneOf('kind', {
  song: representer('song').property('size', 'number'),
  video: representer('video').property('size', 'string').property('live', 'boolean'),
})
const Album = representer('album')
  .property('id', 'integer')
  .property('title', 'string', { as: 'name' })
  .property('year', 'integer', { nullable: true, meta: true })
  .property('extra', 'json', { nullable: true })
  .property('tags', listOf('string'), { flow: true, xml: { item: 'tag' } })
  .property('notes', listOf('string'), { default: [], xml: { wrap: false, item: 'note' } })
  .property('grid', listOf(listOf('number')))
  .property('credits', mapOf('string'))
  .property('media', listOf(Media))
  .property('guests', listOf(Artist), { embedded: true })
  .group('dates', (dates) => dates.property('addedAt', 'date'))

// Text that means something else in one format or another, among any characters that XML can hold.
const traps = [
  ...[
    '',
    ' ',
    '\n',
    '\r\n',
    '\t',
    '"',
    "'",
    '\\',
    '<a>',
    '&amp;',
    ']]>',
    '<!DOCTYPE',
    '\u00a0',
    '\u0085',
    '\u2028',
    '\ufeff',
  ],
  ...[
    'null',
    '~',
    'true',
    'no',
    '007',
    '1.10',
    '1e3',
    '1:30',
    '- ',
    ': ',
    ' #',
    '*a',
    '&a',
    '---',
    '<<',
    '[',
    ',',
  ],
  ...['constructor', 'toString', '2020-01-01'],
]
const character = fc
  .string({ unit: 'binary', maxLength: 3 })
  .map((text) => text.replace(/[\p{Cc}\ufffe\uffff]/gu, ''))
const text = fc
  .array(fc.oneof(fc.constantFrom(...traps), character), { maxLength: 3 })
  .map((parts) => parts.join(''))
const number = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0)
const record = (model) => fc.record(model, { noNullPrototype: true })
const dictionary = (value) => fc.dictionary(text, value, { maxKeys: 3, noNullPrototype: true })
const list = (item) => fc.array(item, { maxLength: 3 })

// One id is one resource, as JSON:API requires.
let lastId = 0
const id = fc.constant(0).map(() => ++lastId)
const artist = record({
  id,
  name: fc.option(text),
  label: fc.option(record({ id: id.map(String), name: text })),
})
const album = record({
  id,
  title: text,
  year: fc.option(fc.maxSafeInteger()),
  extra: fc.oneof(fc.constant(null), text, list(number), dictionary(fc.option(fc.boolean()))),
  tags: list(text),
  notes: list(text),
  grid: list(list(number)),
  credits: dictionary(text),
  media: list(
    fc.oneof(
      record({ kind: fc.constant('song'), size: number }),
      record({ kind: fc.constant('video'), size: text, live: fc.boolean() }),
    ),
  ),
  guests: list(artist),
  addedAt: fc.date({ min: new Date('0001-01-01'), max: new Date('9999-12-31'), noInvalidDate: true }),
})

const toBytes = (body) => (typeof body === 'string' ? new TextEncoder().encode(body) : body)
const numRuns = Number(process.env.RUNS ?? 150)

describe.each(Object.entries({ json, hal, jsonApi, xml, yaml, msgpack }))('%s', (_, format) => {
  test('any model survives rendering and parsing, alone and in a list', () => {
    fc.assert(
      fc.property(album, list(album), (one, many) => {
        expect(format.parse(Album, toBytes(format.render(Album, one)))).toEqual(one)
        expect(format.parse(listOf(Album), toBytes(format.render(Album, many)))).toEqual(many)
      }),
      { seed: 6, numRuns },
    )
  })

  test('a damaged document is read or refused with a ParseError, never anything else', () => {
    const edit = fc.tuple(fc.nat(), fc.nat(8), fc.oneof(fc.uint8Array({ maxLength: 2 }), text.map(toBytes)))
    let refused = 0
    fc.assert(
      fc.property(album, edit, (model, [at, removed, inserted]) => {
        const bytes = [...toBytes(format.render(Album, model))]
        bytes.splice(at % bytes.length, removed, ...inserted)
        try {
          format.parse(Album, new Uint8Array(bytes))
        } catch (error) {
          if (error.name !== 'ParseError') throw error
          refused++
        }
      }),
      { seed: 6, numRuns: numRuns * 2 },
    )
    expect(refused).toBeGreaterThan(numRuns / 2)
  })
})
