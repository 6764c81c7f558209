import { operation } from 'cellway'
import { api } from 'cellway/next'
import fc from 'fast-check'
import { afterEach, expect, test } from 'vitest'
import { bodies, spliced } from './mutants'
import { Album, album, FORMATS, SUBJECTS } from './subjects'

// For a long run: FUZZ_RUNS=100000 FUZZ_SEED=2 npx vitest run --testTimeout 0 tests/lib/formats/fuzz
const settings = { numRuns: Number(process.env.FUZZ_RUNS ?? 400), seed: Number(process.env.FUZZ_SEED ?? 1) }

const members = () => [Object, Array, Function].map(({ prototype }) => Reflect.ownKeys(prototype))
const pristine = members()
afterEach(() => expect(members()).toEqual(pristine))

/** Nothing that a document names may become a prototype. */
const isPlain = (value) =>
  typeof value !== 'object' ||
  value === null ||
  value instanceof Date ||
  ([Object.prototype, Array.prototype].includes(Object.getPrototypeOf(value)) &&
    Object.values(value).every(isPlain))

function outcomeOf(parse) {
  try {
    return isPlain(parse()) ? 'read' : 'polluted'
  } catch (error) {
    if (error.name !== 'ParseError' || /call stack|undefined \(reading|is not a function/.test(error.message))
      throw error
    return 'refused'
  }
}

test.each(Object.entries(FORMATS))('%s gives a result or a ParseError for any body', (_, format) => {
  const charset = fc.constantFrom(
    ...Array(20).fill(undefined),
    'utf-16',
    'latin1',
    'shift_jis',
    'replacement',
    '',
  )
  const cases = fc.oneof(
    ...SUBJECTS.map(([representer, model], index) =>
      fc.tuple(fc.constant(index), bodies(format, representer, model), charset),
    ),
  )
  const seen = { read: 0, refused: 0 }
  const property = fc.property(cases, ([index, body, charset]) => {
    const outcome = outcomeOf(() => format.parse(SUBJECTS[index][0], body, { charset }))
    seen[outcome]++
    return (
      outcome !== 'polluted' &&
      (!format.problems || outcomeOf(() => format.problems.parse(body)) !== 'polluted')
    )
  })
  fc.assert(property, settings)
  expect(Math.min(seen.read, seen.refused)).toBeGreaterThan(settings.numRuns / 20)
})

test('no headers or query make a route fail', async () => {
  const serve = api({ formats: Object.values(FORMATS) })
  const handler = serve(operation('show'), { parse: Album, render: Album, value: () => album })
  const header = (text) =>
    fc.oneof(
      fc.constant(text),
      spliced(Buffer.from(text)).map((bytes) => bytes.toString('latin1').replace(/[\0\r\n]/g, '')),
    )
  const requests = Object.values(FORMATS).map((format) =>
    fc.record({
      body: fc.oneof(fc.constant(format.render(Album, album)), bodies(format, Album, album)),
      query: header('include=artist,guests&fields[albums]=title,artist&fields[artists]=name'),
      headers: fc.record({
        'content-type': header(
          format.mediaType + (format.parameters ? '; profile="a"' : '; charset="utf-8"'),
        ),
        accept: fc.oneof(
          header('application/vnd.api+json; profile="a b", text/*;q=0.5'),
          header(`${format.mediaType}, */*;q=0.1`),
        ),
      }),
    }),
  )
  const statuses = new Set()
  const property = fc.asyncProperty(fc.oneof(...requests), async ({ query, ...init }) => {
    const { status } = await handler(
      new Request(`http://app.test/?${query}`, { method: 'POST', ...init }),
      {},
    )
    statuses.add(status)
    return status < 500
  })
  await fc.assert(property, settings)
  expect([...statuses]).toEqual(expect.arrayContaining([200, 400, 406, 415, 422]))
})
