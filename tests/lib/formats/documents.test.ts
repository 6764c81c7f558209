import { encode, ExtData } from '@msgpack/msgpack'
import { listOf, mapOf, representer } from 'cellway'
import { json } from 'cellway/formats/json'
import { msgpack } from 'cellway/formats/msgpack'
import { xml } from 'cellway/formats/xml'
import { yaml } from 'cellway/formats/yaml'
import { describe, expect, test } from 'vitest'

const Song = representer('song')
  .property('id', 'integer', { xml: { attribute: true } })
  .property('title', 'string')
  .property('year', 'integer', { nullable: true })
  .property('tags', listOf('string'), { flow: true, xml: { item: 'tag' } })
  .property('writers', listOf('string'), { xml: { item: 'writer', wrap: false } })
const song = { id: 1, title: 'Salt & <Sea>', year: null, tags: ['a', 'no'], writers: ['X', 'Y'] }

describe('XML', () => {
  test('has attributes, wrapped and unwrapped lists, and links', () => {
    expect(
      xml
        .render(
          Song.link('self', () => '/s?a=1&b=2'),
          song,
        )
        .split('\n')[1],
    ).toBe(
      '<song id="1"><title>Salt &amp; &lt;Sea&gt;</title><year nil="true"/><tags><tag>a</tag><tag>no</tag></tags>' +
        '<writer>X</writer><writer>Y</writer><link rel="self" href="/s?a=1&amp;b=2"/></song>',
    )
  })

  test('reads what people write: indentation, comments, CDATA, references and namespaces', () => {
    const body = `
      <?xml version="1.0"?><!-- <!DOCTYPE in a comment> -->
      <m:song xmlns:m="urn:m" id='2'>
        <m:title>Caf&#233; &#x1F3B5; <![CDATA[<b>&amp;]]></m:title>
        <year/>
        <tags>
          <tag>007</tag>
        </tags>
      </m:song>`
    expect(xml.parse(Song, body)).toEqual({ id: 2, title: 'Café 🎵 <b>&amp;', year: null, tags: ['007'] })
  })

  test('writes a character that XML cannot hold as a replacement', () => {
    expect(xml.parse(Song, xml.render(Song, { title: 'a\u0007b' })).title).toBe('a\uFFFDb')
  })

  test.each([
    ['<!DOCTYPE s [<!ENTITY a "aa"><!ENTITY b "&a;&a;">]><song><title>&b;</title></song>', 'has a DOCTYPE'],
    ['<song><!DOCTYPE s [<!ENTITY a "aa">]><title>&a;</title></song>', 'has a DOCTYPE'],
    ['<song><title>&nbsp;</title></song>', '&nbsp; is not a reference'],
    ['<song><title>&#0;</title></song>', '&#0; is not a reference'],
    ['<song>\n<title>a</song>', 'on line 2'],
    ['<song/><song/>', 'not valid XML'],
    ['<a>'.repeat(5000) + '</a>'.repeat(5000), 'not valid XML'],
    ['<song><title>a</title><title>b</title></song>', 'title must be text'],
    ['<song><title>a <b>b</b></title></song>', 'title must be text'],
    ['<song><tags>a</tags></song>', 'tags must be a list'],
  ])('refuses document %#', (body, message) => {
    expect(() => xml.parse(Song, body)).toThrow(message)
  })
})

describe('YAML', () => {
  test('has flow lists, and quotes what older readers would misread', () => {
    expect(yaml.render(Song, song)).toBe(
      'id: 1\ntitle: Salt & <Sea>\nyear: null\ntags: [a, "no"]\nwriters:\n  - X\n  - "Y"\n',
    )
  })

  test('text keeps its spelling', () => {
    expect(yaml.parse(Song.wrap(), 'song: {title: 1.10, tags: [007, True, 1e3]}')).toEqual({
      title: '1.10',
      tags: ['007', 'True', '1e3'],
    })
  })

  test('a few aliases are fine', () => {
    expect(yaml.parse(Song, 'tags: &all [a]\nwriters: *all')).toEqual({ tags: ['a'], writers: ['a'] })
  })

  const levels = Array.from({ length: 9 }, (_, n) => `l${n + 1}: &l${n + 1} [${Array(9).fill(`*l${n}`)}]`)
  test.each([
    [['l0: &l0 [a]', ...levels].join('\n'), 'alias'],
    [`a: &a 1\nb: [${Array(101).fill('*a')}]`, 'more than 100 aliases'],
    ['title: a\ntitle: b', '"title" appears twice'],
    ['title: a\n---\ntitle: b', 'multiple documents'],
    ['title: a\n  year: [', 'line 1'],
    ['year: 1.000', 'year must be a whole number'],
    ['['.repeat(20_000), 'not valid YAML'],
  ])('refuses document %#', (body, message) => {
    expect(() => yaml.parse(Song, body)).toThrow(message)
  })

  test('a value that contains itself is refused', () => {
    expect(() => yaml.parse(mapOf('json'), 'a: &a [*a]')).toThrow(
      expect.objectContaining({ name: 'ParseError' }),
    )
  })
})

test('a JSON syntax error names its line', () => {
  expect(() => json.decode('{\n"a": 1,\n}')).toThrow(/^The document is not valid JSON: .* on line 3\.$/)
})

describe('MessagePack', () => {
  test('refuses lists that announce more than the body holds, alone or together', () => {
    const nested = Array.from({ length: 200 }, () => [0xdc, 0x01, 0x00]).flat()
    for (const bytes of [[0xdd, 0xff, 0xff, 0xff, 0xff], nested]) {
      expect(() => msgpack.parse(Song, new Uint8Array(bytes))).toThrow(
        'ends before the items that it announces',
      )
    }
  })

  test('passes over every kind of value that another encoder may send, and notices a missing byte', () => {
    const sizes = [0, 1, 2, 4, 8, 16, 40, 300, 70_000]
    const unknown = sizes.flatMap((size) => [
      ...[size, -size, size * 2 ** 20, -size * 2 ** 20, size + 0.5, new Date(size), 'x'.repeat(size)],
      ...[new Uint8Array(size).fill(0xdd), new ExtData(1, new Uint8Array(size).fill(0xdd))],
      ...[Array(size).fill(null), { ...Array(size).fill(true) }],
    ])
    const body = encode({ unknown, title: 'Last' })
    expect(msgpack.parse(Song, body)).toEqual({ title: 'Last' })
    expect(() => msgpack.parse(Song, body.subarray(0, -1))).toThrow('ends before')
  })
})

describe.each([
  ['JSON', json, '{\n"title": "Café’s €"\n}\n'],
  ['XML', xml, '<song>\n<title>Café’s €</title>\n</song>\n'],
  ['YAML', yaml, 'id: 1\ntitle: Café’s €\n'],
])('%s as Windows saves it', (_, format, text) => {
  const utf16 = (text) => Buffer.from(text, 'utf16le')
  const ansi = Buffer.from(text.replace('’', '\x92').replace('€', '\x80'), 'latin1')

  test.each([
    ['with a byte-order mark', Buffer.from(`\uFEFF${text}`)],
    ['with CRLF', Buffer.from(text.replaceAll('\n', '\r\n'))],
    ['with bare carriage returns', Buffer.from(text.replaceAll('\n', '\r'))],
    ['in UTF-16LE', utf16(`\uFEFF${text}`)],
    ['in UTF-16BE', utf16(`\uFEFF${text}`).swap16()],
    ['in UTF-16 without a mark', utf16(text)],
    ['in a declared code page', ansi, 'windows-1252'],
    ['with a mark that contradicts the declaration', Buffer.from(`\uFEFF${text}`), 'iso-8859-1'],
  ])('reads the same %s', (_, body, charset?) => {
    expect(format.parse(Song, body, { charset }).title).toBe('Café’s €')
  })

  test('an encoding that cannot be read is named', () => {
    expect(() => format.parse(Song, ansi)).toThrow('not valid UTF-8 on line 2')
    expect(() => format.parse(Song, ansi, { charset: 'ebcdic' })).toThrow('"ebcdic", which is not supported')
    expect(() => format.parse(Song, new Uint8Array([0xff, 0xfe, 0, 0, 0x7b, 0, 0, 0]))).toThrow('"utf-32"')
    expect(() => format.parse(Song, new Uint8Array())).toThrow('The document is empty.')
  })
})

test("XML is read in its declaration's encoding, and line ends inside a value are the same everywhere", () => {
  const body = '<?xml version="1.0" encoding="ISO-8859-1"?>\r\n<song><title>é\r\né</title></song>'
  expect(xml.parse(Song, Buffer.from(body, 'latin1')).title).toBe('é\né')
  expect(yaml.parse(Song, 'title: |-\r\n  é\r\n  é\r\n').title).toBe('é\né')
})

test.each(['NaN\n}', 'NaN,\n"composer": "Null Island"\n}'])(
  'an unexpected token in JSON is named with its line (%#)',
  (rest) => {
    expect(() => json.decode(`{\n"name": "Tide",\n"n": ${rest}`)).toThrow("Unexpected token 'N' on line 3.")
  },
)
