import { contract, field, representerFrom } from 'cellway'
import { xml } from 'cellway/formats/xml'
import { expect, test } from 'vitest'
import { z } from 'zod'

const GigContract = contract({
  title: field(z.string(), { from: 'name' }),
  seats: z.int().nullable(),
  at: z.date(),
  mood: z.enum(['calm', 'loud']),
  code: field(z.string(), { readOnly: true }),
  password: z.string().optional(),
  poster: z.file().optional(),
  songs: z.array(z.object({ name: z.string() })),
  place: z.discriminatedUnion('kind', [
    z.object({ kind: z.literal('hall'), rows: z.int() }),
    z.object({ kind: z.literal('field'), acres: z.number() }),
  ]),
})
const Gig = representerFrom(GigContract, 'gig')

const shared = { seats: null, mood: 'calm', code: 'G1', place: { kind: 'hall', rows: 9 } }
const gig = {
  ...shared,
  name: 'Spring',
  at: new Date(0),
  password: 'x',
  fee: 100,
  songs: [{ id: 4, name: 'Ebb', fee: 1 }],
}

test("it renders the contract's fields from the model, with the ids of rows and without secrets", () => {
  expect(Gig.render(gig)).toStrictEqual({
    ...shared,
    title: 'Spring',
    at: '1970-01-01T00:00:00.000Z',
    songs: [{ id: 4, name: 'Ebb' }],
  })
})

test('what it parses is what the contract validates', async () => {
  const edited = xml.render(Gig, gig).replace('Ebb', 'Flow').replace('Spring', 'Fall').replace('G1', 'G2')
  const result = await GigContract.build(gig).validate(xml.parse(Gig, edited))
  expect(result.errors).toEqual({})
  expect(result.changes()).toEqual({ name: 'Fall', songs: [{ id: 4, name: 'Flow' }] })
  expect(Gig.parse({ password: 'new', poster: 'x' })).toEqual({ password: 'new' })
})

test('it can be built on', () => {
  expect(Gig.property('fee', 'integer').override('title', { as: 'label' }).render(gig)).toMatchObject({
    fee: 100,
    label: 'Spring',
  })
})

test('a field without fixed fields of its own is refused, since everything in it would pass', () => {
  expect(() => representerFrom(contract({ extra: z.any() }), 'gig')).toThrow(
    '"extra": it has no fixed fields',
  )
})

test("a union's tag keeps its type and its name in the model", () => {
  const tag = (value) => field(z.literal(value), { from: 'isPaid' })
  const state = z.discriminatedUnion('paid', [
    z.object({ paid: tag(true) }),
    z.object({ paid: tag(false), due: z.int() }),
  ])
  const Bill = representerFrom(contract({ state }), 'bill')
  const bill = { state: { isPaid: false, due: 3 } }
  const document = { state: { paid: false, due: 3 } }
  expect(Bill.render(bill)).toEqual(document)
  expect(Bill.parse(document)).toEqual(document)
  expect(xml.parse(Bill, xml.render(Bill, bill))).toEqual(document)
})
