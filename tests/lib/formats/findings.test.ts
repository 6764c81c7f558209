import { listOf, representer } from 'cellway'
import { expect, test } from 'vitest'
import { Album, FORMATS } from './subjects'

// What fuzzing has found. Each body once threw something other than a ParseError, or took many seconds.
const { hal, jsonApi, yaml } = FORMATS
const deep = '['.repeat(100_000) + ']'.repeat(100_000)
const refusal = (message) =>
  expect.objectContaining({ name: 'ParseError', message: expect.stringContaining(message) })

test.each([
  [
    'a HAL tag that cannot be made text',
    hal,
    '{"media":[{"kind":{"toString":0}}]}',
    'must be one of song, video',
  ],
  ['a HAL tag that is very deep', hal, `{"media":[{"kind":${deep}}]}`, 'must be one of song, video'],
  ['a JSON:API type that is very deep', jsonApi, `{"data":{"type":${deep}}}`, 'without a "type"'],
  ['YAML with an error in each byte', yaml, 'a: 1\n' + ']'.repeat(500_000), 'Unexpected flow-seq-end token'],
  ['YAML that would overflow the stack', yaml, '? '.repeat(20_000), 'nested more than 100 levels'],
  ['YAML of very many small values', yaml, `tags: [${'a,'.repeat(50_000)}]`, 'more than 100000 tokens'],
  ['a YAML key that is a list', yaml, '? [a]\n: 1', 'a key is a list'],
])('%s is refused', (_, format, body, message) => {
  expect(() => format.parse(Album, body)).toThrow(refusal(message))
})

test('JSON:API cannot multiply one large resource by naming it often', () => {
  const Band = representer('band').property('id', 'string').property('scores', listOf('integer'))
  const Bill = representer('bill').property('bands', listOf(Band), { embedded: true })
  const band = { type: 'bands', id: '1' }
  // With its type, id, attributes, list and itself, the resource has 10,000 values.
  const included = [{ ...band, attributes: { scores: Array(9995).fill(1) } }]
  const naming = (times) =>
    JSON.stringify({
      data: { type: 'bills', relationships: { bands: { data: Array(times).fill(band) } } },
      included,
    })
  expect(jsonApi.parse(Bill, naming(100)).bands).toHaveLength(100)
  expect(() => jsonApi.parse(Bill, naming(101))).toThrow(refusal('unfolds to more than 1000000 values'))
})
