import { encode } from '@msgpack/msgpack'
import { xml } from 'cellway/formats/xml'
import { yaml } from 'cellway/formats/yaml'
import fc from 'fast-check'
import { stringify } from 'yaml'
import { album } from './subjects'

const NAMES =
  '__proto__ constructor prototype toString valueOf toJSON length then id type kind data included links _links _embedded href meta attributes relationships errors source pointer << polluted'.split(
    ' ',
  )

// prettier-ignore
const TOKENS = [
  ...NAMES, ...'{}[]:,"\'\\<>/=&;#*!|?-%@` \t\r\n\0', 'null', '1e999', '-0', '9'.repeat(30), '\\ud800', '\ufeff', '😀',
  '{"a":', '"__proto__":{"polluted":1},', '<a>', '</a>', '<a/>', ' a="1"', '<!--', '-->', '<![CDATA[', ']]>', '<?', '?>', '<!DOCTYPE a>',
  '&#x110000;', '&amp;', ' nil="true"', ' key="__proto__"', '<link rel="__proto__"/>', '<__proto__>', ' xmlns:a="b"', 'a:',
  '&a ', '*a ', '<<: *a\n', '- ', '? ', ': ', '---\n', '%YAML 1.1\n---\n', '%TAG ! a\n', '|\n', '>+\n', '.inf', '.nan', '0o7',
  ...['binary', 'set', 'omap', 'pairs', 'timestamp', 'int', 'str', 'merge'].map((tag) => `!!${tag} `),
].map((token) => Buffer.from(token))

// The heads of MessagePack's containers and extensions, and bytes that start no character.
const BYTES = [0x81, 0x91, 0xc1, 0xc4, 0xc7, 0xcf, 0xd4, 0xd6, 0xd7, 0xdb, 0xdc, 0xdd, 0xde, 0xdf, 0xfe, 0xff]

export const token = fc.oneof(
  { arbitrary: fc.constantFrom(...TOKENS), weight: 4 },
  fc.constantFrom(...BYTES).map((byte) => Buffer.of(byte)),
  fc.uint8Array({ maxLength: 3 }),
)

// Unbiased, or most changes would fall on a document's first bytes.
export const place = fc.noBias(fc.nat())

/** The bytes with a few pieces cut out, put in, or copied from elsewhere. */
export function spliced(bytes) {
  const splice = fc.tuple(place, fc.constantFrom(0, 0, 1, 2, 9), fc.oneof(token, token, place))
  return fc.array(splice, { minLength: 1, maxLength: 3 }).map((splices) =>
    splices.reduce((body, [where, cut, piece]) => {
      const at = where % (body.length + 1)
      const put =
        typeof piece === 'number' ? bytes.subarray(piece % bytes.length).subarray(0, piece % 40) : piece
      return Buffer.concat([body.subarray(0, at), put, body.subarray(at + cut)])
    }, bytes),
  )
}

const name = fc.constantFrom(...NAMES, ...Object.keys(album))
const value = fc.letrec((tie) => ({
  any: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(null, true, 0, -1.5, 1e21, '', '1', 'albums', 'song', '\0', '\ud800'),
    name,
    fc.array(tie('any'), { maxLength: 3 }),
    fc.array(fc.tuple(name, tie('any')), { maxLength: 3 }).map(Object.fromEntries),
  ),
})).any

/** The document with a few values replaced or added, so that it stays well-formed and reaches the deeper code. */
function reshaped(document) {
  const change = fc.tuple(place, fc.option(name, { freq: 2 }), value)
  return fc.array(change, { minLength: 1, maxLength: 3 }).map((changes) => {
    const root = { document: structuredClone(document) }
    for (const [where, key, value] of changes) {
      const slots = slotsOf(root)
      const [owner, own] = slots[where % slots.length]
      const property = { value: structuredClone(value), enumerable: true, configurable: true }
      Object.defineProperty(owner, Array.isArray(owner) ? own : (key ?? own), property)
    }
    return root.document
  })
}

const isTree = (value) => typeof value === 'object' && value !== null
const slotsOf = (owner) =>
  Object.entries(owner).flatMap(([key, value]) => [[owner, key], ...(isTree(value) ? slotsOf(value) : [])])

const toXml = (name, value) =>
  `<${name}>${
    isTree(value)
      ? Object.entries(value)
          .map(([key, each]) => toXml(/^\d/.test(key) ? 'item' : key, each))
          .join('')
      : `${value}`.replace(/[&<]/g, '')
  }</${name}>`

/** Bodies for a format: valid ones with their bytes or their values changed, and ones made up from nothing. */
export function bodies(format, representer, model) {
  const valid = Buffer.from(format.render(representer, model))
  const isJson = format.mediaType.endsWith('json')
  const write = isJson
    ? JSON.stringify
    : format === xml
      ? (value) => toXml('album', value)
      : format === yaml
        ? stringify
        : encode
  const document = isJson ? JSON.parse(valid) : representer.render(model)
  const written = (values) => values.map((value) => Buffer.from(write(value)))
  return fc.oneof(
    { arbitrary: spliced(valid), weight: 4 },
    { arbitrary: written(reshaped(document)), weight: 4 },
    written(value),
    fc.array(token, { maxLength: 12 }).map((tokens) => Buffer.concat(tokens)),
  )
}
