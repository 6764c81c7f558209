import { contract, field } from 'cellway'
import { Form } from 'cellway/ui'
import fc from 'fast-check'
import { createElement } from 'react'
import { renderToStaticMarkup } from 'react-dom/server'
import { expect, test, vi } from 'vitest'
import { z } from 'zod'
import { cases as generated } from '../../lib/contract/schemas'
import { visit } from '../support/browser'

// For a longer hunt: FUZZ_RUNS=3000 FUZZ_SEED=7
const numRuns = Number(process.env.FUZZ_RUNS ?? 40)
const seed = Number(process.env.FUZZ_SEED ?? 1)

const LETTERS = [...'aabAB1.-ßſéÉ\u212a\u0958😀𐐀', 'e\u0301', '\u1112\u1161', '\u0995\u09c7\u09be']
const text = fc.string({ unit: fc.constantFrom(...LETTERS, ...' \u00a0\u200b\u2028'), maxLength: 5 })

const atom = fc.constantFrom(
  ...String.raw`a B s k é . \. \w \W \s \S [a-z] [^a-z] [^\s.] [\w-] (a|É) (?!b). \b. (?:^|-)`.split(' '),
)
const repeated = fc.tuple(atom, fc.constantFrom('', '?', '*', '+', '{2}', '{1,2}', '{2,}'))
const expression = fc
  .tuple(
    fc.constantFrom('', '^'),
    fc.array(repeated, { minLength: 1, maxLength: 2 }),
    fc.constantFrom('', '$'),
    fc.subarray([...'imsu']),
  )
  .map(([start, atoms, end, flags]) => new RegExp(start + atoms.flat().join('') + end, flags.join('')))

const lengths = fc.tuple(fc.nat(4), fc.nat(3)).map(([min, more]) =>
  z
    .string()
    .min(min)
    .max(min + more + 1),
)
const numbers = fc.constantFrom(z.int(), z.int32(), z.number(), z.number().multipleOf(0.25))
const bound = fc.integer({ min: -6, max: 6 }).map((quarters) => quarters / 4)

/** A schema, and what someone might type for it. */
const fields = fc.oneof(
  fc.tuple(lengths, fc.constant(text)),
  fc.tuple(
    lengths.map((schema) => field(schema, { control: 'password' })),
    fc.constant(text.filter((typed) => !typed.includes('\u0958'))),
  ),
  {
    weight: 4,
    arbitrary: fc.tuple(
      fc
        .array(expression, { minLength: 1, maxLength: 2 })
        .map((all) => all.reduce((schema, one) => schema.regex(one), z.string())),
      fc.constant(text),
    ),
  },
  fc.constant([
    z.email(),
    fc.tuple(text, fc.constantFrom('@a.bc', 'a@b', 'a@B.CD ')).map((parts) => parts.join('')),
  ]),
  fc.tuple(
    fc.tuple(numbers, bound).map(([schema, low]) => schema.gt(low).lte(2)),
    fc.constant(fc.oneof(bound.map(String), fc.constantFrom('1e0', '.5', '02', '-0', '1.', '3'))),
  ),
)
const cases = fields.chain(([schema, typed]) =>
  fc.tuple(fc.constant(schema), fc.array(typed, { minLength: 40, maxLength: 40 })),
)

/** Runs in the page. Only text that was typed is measured against `minLength`, so setting `value` would not do. */
function typeEach([html, texts]) {
  document.body.innerHTML = html
  const input = document.querySelector('[name=it]')
  return texts.flatMap((typed) => {
    input.value = ''
    input.focus()
    document.execCommand('insertText', false, typed)
    return input.checkValidity() ? [input.value] : []
  })
}

test("what the browser's own constraints accept, the server accepts", async () => {
  const page = await visit('about:blank', { hydrates: false })
  const acceptedBy = async (Any, texts) => {
    const html = renderToStaticMarkup(createElement(Form, { form: await Any.form(), action() {} }))
    return page.evaluate(typeEach, [html, texts])
  }

  const Code = contract({
    it: z
      .string()
      .min(3)
      .regex(/^[^x]+$/i),
  })
  expect(await acceptedBy(Code, [' a ', '😀😀', 'abX', 'aBc', '😀😀😀'])).toEqual(['aBc', '😀😀😀'])

  let accepted = 0
  const agrees = async ([schema, texts]) => {
    const Any = contract({ it: schema })
    for (const it of await acceptedBy(Any, texts)) {
      const { errors } = await Any.build().validate(new URLSearchParams({ it, $drawn: 'it' }))
      expect([it, errors], String(schema._zod.def.checks?.map(({ _zod }) => _zod.def.pattern))).toEqual([
        it,
        {},
      ])
      accepted++
    }
  }
  await fc.assert(fc.asyncProperty(cases, agrees), { seed, numRuns, endOnFailure: true })
  // A pattern that refused everything would pass too.
  expect(accepted).toBeGreaterThan(numRuns * 4)
})

/** Draws the form in the page, and gives a function that collects what the browser would post. */
async function open(page, Any, model) {
  const html = renderToStaticMarkup(createElement(Form, { form: await Any.form(model), action() {} }))
  await page.evaluate((html) => void (document.body.innerHTML = html), html)
  const entries = () => [...new FormData(document.forms[0])].map(([name, text]) => [name, String(text)])
  return async () => Any.build(model).validate(new URLSearchParams(await page.evaluate(entries)))
}

test("the browser's controls send a stored model back unchanged", async () => {
  vi.spyOn(console, 'warn').mockImplementation(() => {})
  // Chrome remarks on a colour input that starts empty.
  const page = await visit('about:blank', { hydrates: false, allow: [/valid CSS color/] })
  const survives = async ({ schema, input }) => {
    const { success, data } = await schema.safeParseAsync(input)
    fc.pre(success)
    const post = await open(page, contract(schema), { id: 1, ...data })
    const result = await post()
    expect(result.errors).toEqual({})
    expect(result.changes()).toEqual({})
  }
  await fc.assert(fc.asyncProperty(generated, survives), { seed, numRuns: numRuns * 5, endOnFailure: true })
})

test('a time, a price and an indented text are saved as they were entered', async () => {
  const page = await visit('about:blank', { hydrates: false })
  const Gig = contract({
    constructor: z.string(),
    at: field(z.iso.datetime({ precision: 0 }).nullable(), { control: 'datetime-local' }),
    price: z.preprocess((text) => Number(String(text).replace('$', '')), z.number()),
    notes: field(z.string().max(500), { trim: false }),
    mail: z.email({ pattern: z.regexes.unicodeEmail }),
  })
  const stored = {
    constructor: 'Ada',
    at: '2024-05-01T09:30:15Z',
    price: '9.50',
    notes: '\n a',
    mail: 'a@münchen.example',
  }
  const post = await open(page, Gig, { id: 1, ...stored })
  await page.getByLabel('Constructor').fill('Grace')
  expect((await post()).changes()).toEqual({ constructor: 'Grace' })

  await page.getByLabel('At', { exact: true }).fill('2025-01-02T03:04')
  await page.getByLabel('Price').fill('$5')
  await page.getByLabel('Notes').fill('    code')
  expect((await post()).changes()).toEqual({
    constructor: 'Grace',
    at: '2025-01-02T03:04:00Z',
    price: 5,
    notes: '    code',
  })
})
