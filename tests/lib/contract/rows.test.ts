import { contract, field } from 'cellway'
import { expect, test } from 'vitest'
import { z } from 'zod'
import { errorsOf, submit, valuesOf } from './support.ts'

const Track = z.object({ name: z.string(), seconds: z.int().nullable(), live: z.boolean() })
const Album = contract({ tracks: field(z.array(Track).min(1), { skipIf: 'blank' }) })
const album = {
  id: 1,
  tracks: [
    { id: 10, name: 'One', seconds: 1, live: false, plays: 5 },
    { id: 11, name: 'Two', seconds: 2, live: false, plays: 6 },
    { id: 12, name: 'Three', seconds: 3, live: false, plays: 7 },
  ],
}

test('rows are created, updated, reordered and deleted by id', async () => {
  const before = structuredClone(album)
  const fields = {
    'tracks[0].id': '12',
    'tracks[1].name': 'New',
    'tracks[2].id': '10',
    'tracks[2].name': 'Uno',
  }
  const result = await submit(Album, fields, album)

  expect(result.changes()).toEqual({
    tracks: [{ id: 12 }, { name: 'New', seconds: null, live: false }, { id: 10, name: 'Uno' }],
  })
  expect(result.sync().tracks.map(({ name, plays }) => [name, plays])).toEqual([
    ['Three', 7],
    ['New', undefined],
    ['Uno', 5],
  ])
  expect([result.changed('tracks[0]'), result.changed('tracks[2].name')]).toEqual([false, true])
  expect(album).toEqual(before)
})

test('the same rows in the same order are no change, and another order is one', async () => {
  const order = (...ids) => Album.build(album).validate({ tracks: ids.map((id) => ({ id })) })
  expect((await order(10, 11, 12)).changed()).toBe(false)
  expect((await order(11, 10, 12)).changed('tracks')).toBe(true)
})

test("another parent's id, and one id twice, are refused", async () => {
  const fields = {
    'tracks[0].id': '99',
    'tracks[0].name': 'x',
    'tracks[1].id': '10',
    'tracks[2].id': '10',
    'tracks[2].name': 'x',
  }
  expect(await errorsOf(Album, fields, album)).toEqual({
    'tracks[0]': ['does not belong to this record'],
    'tracks[2]': ['does not belong to this record'],
  })
})

test('blank new rows are skipped, and errors keep the numbers that were sent', async () => {
  expect(
    await errorsOf(Album, { 'tracks[0].name': ' ', 'tracks[0].id': '', 'tracks[4].seconds': '3' }),
  ).toEqual({
    'tracks[4].name': ["can't be blank"],
  })
  expect(await errorsOf(Album, { 'tracks[0].name': '' })).toEqual({
    tracks: ['must have at least one entry'],
  })
})

test('blanking a stored row is an error, not a deletion', async () => {
  const fields = { 'tracks[0].id': '10', 'tracks[0].name': '', 'tracks[0].seconds': '' }
  expect(await errorsOf(Album, fields, album)).toEqual({ 'tracks[0].name': ["can't be blank"] })
})

test('skipIf can be any test, on a row or on a field', async () => {
  const Skipping = contract({
    title: field(z.string(), { skipIf: 'blank' }),
    tracks: field(z.array(Track.pick({ name: true })), { skipIf: (row) => row.name === 'skip' }),
  })
  const fields = { title: '', 'tracks[0].name': 'skip', 'tracks[1].id': '10', 'tracks[1].name': 'skip' }
  expect(await valuesOf(Skipping, fields, { ...album, title: 'Blue' })).toEqual({
    title: 'Blue',
    tracks: [{ name: 'One' }],
  })
})

test('a list that was not sent is kept, and one that was shown empty is emptied', async () => {
  const Loose = contract({ tracks: z.array(Track) })
  expect((await submit(Loose, {}, album)).changes()).toEqual({})
  expect((await submit(Loose, { $shown: 'tracks' }, album)).changes()).toEqual({ tracks: [] })
})

test('rows can be matched by a field of their own', async () => {
  const ByName = contract({ tracks: field(z.array(Track), { matchBy: 'name' }) })
  const { changes } = await ByName.build(album).validate({
    tracks: [
      { name: 'Two', seconds: 20 },
      { name: 'Four', live: true },
    ],
  })
  expect(changes().tracks).toEqual([
    { id: 11, seconds: 20 },
    { name: 'Four', seconds: null, live: true },
  ])
})

test('rows without ids keep their undeclared fields when they move', async () => {
  const Links = contract({ links: z.array(z.object({ url: z.string() })) })
  const page = {
    id: 1,
    links: [
      { url: 'a', clicks: 1 },
      { url: 'b', clicks: 2 },
    ],
  }
  const { values } = await Links.form(page)
  const fields = { 'links[0].id': values['links[1].id'], 'links[1].id': values['links[0].id'] }
  expect((await submit(Links, fields, page)).changes()).toEqual({ links: page.links.toReversed() })
})

test('lists nest to any depth', async () => {
  const Part = z.object({
    name: z.string(),
    get parts() {
      return z.array(Part)
    },
  })
  const stored = { id: 1, parts: [{ id: 2, name: 'a', parts: [{ id: 3, name: 'b', parts: [] }] }] }
  const fields = { 'parts[0].id': '2', 'parts[0].parts[0].id': '3', 'parts[0].parts[0].parts[0].name': 'c' }
  expect((await submit(contract({ parts: z.array(Part) }), fields, stored)).changes()).toEqual({
    parts: [{ id: 2, parts: [{ id: 3, parts: [{ name: 'c', parts: [] }] }] }],
  })
})

test("a list's and a row's own checks run", async () => {
  const Span = z
    .object({ from: z.int(), to: z.int() })
    .refine(({ from, to }) => from < to, { path: ['to'], error: 'must be later' })
  const Spans = contract({ spans: z.array(Span).max(1), note: z.string() })
  const { errors } = await Spans.build().validate({
    spans: [
      { from: 2, to: 1 },
      { from: 1, to: 2 },
    ],
  })
  expect(errors).toEqual({
    spans: ['must have at most one entry'],
    'spans[0].to': ['must be later'],
    note: ["can't be blank"],
  })
})

test('rows that are a union are matched by id too', async () => {
  const Block = z.discriminatedUnion('kind', [
    z.object({ kind: z.literal('text'), text: z.string() }),
    z.object({ kind: z.literal('gap'), height: z.int() }),
  ])
  const page = contract({ blocks: z.array(Block) }).build({
    id: 1,
    blocks: [{ id: 5, kind: 'text', text: 'Hi' }],
  })
  expect((await page.validate({ blocks: [{ id: 5 }] })).changes()).toEqual({})
  expect((await page.validate({ blocks: [{ id: 5, kind: 'gap', height: 2 }] })).changes()).toEqual({
    blocks: [{ id: 5, kind: 'gap', height: 2, text: null }],
  })
})

test('a blank key matches no stored row', async () => {
  const Row = z.object({ sku: z.string().nullable(), name: z.string() })
  const Stock = contract({ rows: field(z.array(Row), { matchBy: 'sku' }) })
  const stored = { id: 1, rows: [{ id: 7, sku: null, name: 'Old' }] }
  const result = await submit(Stock, { 'rows[0].sku': '', 'rows[0].name': 'New' }, stored)
  expect(result.changes()).toEqual({ rows: [{ sku: null, name: 'New' }] })
})

test('choices are loaded once for all rows, and told what was chosen', async () => {
  const asked = []
  const options = (_context, chosen) => (asked.push(chosen), [{ value: 1, label: 'One' }])
  const Credits = contract({ rows: z.array(z.object({ by: field(z.int(), { options }) })) })
  const { errors } = await submit(Credits, { 'rows[0].by': '1', 'rows[1].by': '2', 'rows[2].by': '1' })
  expect([errors, asked]).toEqual([{ 'rows[1].by': ['is not one of the choices'] }, [['1', '2']]])
})

test.each([
  ['a date', z.date(), [new Date('2020-01-01'), new Date('2020-01-02')], '2020-01-01'],
  ['a number', z.int(), [7, 8], '007'],
  ['text with accents', z.string(), ['Caf\u00e9', 'Bar'], 'Cafe\u0301'],
])('matchBy finds a row by %s, however it is written', async (_, key, [first, second], typed) => {
  const Stock = contract({ rows: field(z.array(z.object({ key, count: z.int() })), { matchBy: 'key' }) })
  const rows = [
    { id: 4, key: first, count: 1 },
    { id: 5, key: second, count: 1 },
  ]
  for (const given of [first, typed]) {
    const result = await Stock.build({ id: 1, rows }).validate({ rows: [{ key: given, count: 3 }] })
    expect(result.changes()).toEqual({ rows: [{ id: 4, count: 3 }] })
  }
})

test("matchBy works on a union's rows, and a name that they lack is an error", async () => {
  const Line = z.discriminatedUnion('kind', [z.object({ kind: z.literal('part'), code: z.string() })])
  const line = { kind: 'part', code: 'A' }
  const send = (matchBy) =>
    contract({ lines: field(z.array(Line), { matchBy }) })
      .build({ id: 1, lines: [{ id: 4, ...line }] })
      .validate({ lines: [line] })
  expect((await send('code')).changed()).toBe(false)
  await expect(send('cdoe')).rejects.toThrow('The rows of "lines" have no field "cdoe"')
})

test('a row that is an unticked box or an empty list keeps its place', async () => {
  const Plan = contract({ open: z.array(z.boolean()), seats: z.array(z.array(z.int())) })
  const fields = {
    $shown: ['open[0]', 'open[1]', 'seats[0]', 'seats[1]'],
    'open[0].id': '',
    'open[1].id': '',
    'open[1]': 'true',
    'seats[0].id': '',
    'seats[1].id': '',
    'seats[1][0]': '4',
  }
  for (const model of [undefined, { id: 1, open: [true, true], seats: [[1], [2]] }])
    expect(await valuesOf(Plan, fields, model)).toEqual({ open: [false, true], seats: [[], [4]] })
})
