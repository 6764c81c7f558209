import {
  type DocumentLink,
  type Format,
  isParseError,
  listOf,
  mapOf,
  oneOf,
  pageOf,
  ParseError,
  type Representer,
  representer,
  representerFrom,
  type ViewOf,
} from 'cellway'
import { hal } from 'cellway/formats/hal'
import { json } from 'cellway/formats/json'
import { jsonApi } from 'cellway/formats/json-api'
import { msgpack } from 'cellway/formats/msgpack'
import { xml } from 'cellway/formats/xml'
import { yaml } from 'cellway/formats/yaml'
import { expect, test } from 'vitest'
import { agua, BookContract, BookFinder, BookRepresenter, tides } from './library'

const written = { title: 'Tides', year: 1999, chapters: [{ name: 'Ebb', pages: 12 }] }

test('every format reads what it writes', () => {
  const formats: Format[] = [json, hal, jsonApi, xml, yaml, msgpack]
  expect(formats.map(({ mediaType }) => mediaType.replace('application/', ''))).toEqual([
    'json',
    'hal+json',
    'vnd.api+json',
    'xml',
    'yaml',
    'msgpack',
  ])
  for (const format of formats)
    expect(format.parse(BookRepresenter, format.render(BookRepresenter, tides))).toEqual(written)

  expect(JSON.parse(hal.render(BookRepresenter, tides))).toEqual({
    id: 1,
    ...written,
    _links: { self: { href: '/api/books/1' } },
  })
  expect(JSON.parse(jsonApi.render(BookRepresenter, tides)).data).toMatchObject({
    type: 'books',
    id: '1',
    attributes: written,
  })
  expect(
    xml.parse(BookRepresenter, '<book id="3"><title>A &amp; B</title><year nil="true"/></book>'),
  ).toEqual({ title: 'A & B', year: null })
  expect(yaml.parse(BookRepresenter, 'title: 1.10')).toEqual({ title: '1.10' })
  expect(json.decode(new TextEncoder().encode('["é"]'))).toEqual(['é'])
})

test('properties keep their options', () => {
  type Loan = { due: Date; days: number; fine: number; note?: string }
  const help: DocumentLink = { href: '/help{?topic}', templated: true }
  const LoanRepresenter = representer<Loan, { isLibrarian: boolean }>('loan')
    .property('due', 'date', { as: 'dueAt', required: true })
    .property('note', 'string', { default: 'none' })
    .property('fine', 'number', { if: ({ isLibrarian }) => isLibrarian })
    .property('weeks', 'number', { get: ({ days }) => days / 7, set: (weeks) => ({ days: weeks * 7 }) })
    .link('help', () => help)
  const loan = { due: new Date('2020-04-03'), days: 14, fine: 1.5 }
  const document = { dueAt: '2020-04-03T00:00:00.000Z', note: 'none', weeks: 2 }

  expect(LoanRepresenter.render(loan, { options: { isLibrarian: true } })).toMatchObject({
    ...document,
    fine: 1.5,
  })
  expect(LoanRepresenter.parse({ ...document, fine: 9 }, { options: { isLibrarian: false } })).toEqual({
    due: loan.due,
    note: 'none',
    days: 14,
  })
})

test('representers are derived and combined', async () => {
  const Short = BookRepresenter.omit('chapters', 'id').override('title', { as: 'name' }).wrap('book')
  expect(Short.parse({ book: { name: 'Neap' } })).toEqual({ title: 'Neap' })
  expect(BookRepresenter.parse(written, { include: ['title'] })).toEqual({ title: 'Tides' })
  expect(BookRepresenter.parseInto(tides, { year: 2001 })).toEqual({ ...tides, year: 2001 })
  const view: ViewOf<typeof BookRepresenter> = BookRepresenter.view(tides)
  expect(view.chapters[0]?.pages).toBe(12)

  const fromContract: Representer = representerFrom(BookContract, 'book')
  expect(json.parse(fromContract, JSON.stringify(written))).toEqual(written)
  expect(listOf('integer', { wrap: 'years' }).parse({ years: ['1999'] })).toEqual([1999])
  expect(mapOf('boolean').parse({ lent: true })).toEqual({ lent: true })
  expect(oneOf('kind', { book: BookRepresenter }).parse({ kind: 'book', title: 'Neap' })).toEqual({
    kind: 'book',
    title: 'Neap',
  })
  expect(pageOf(BookRepresenter).render(await BookFinder.find([tides, agua], 'perPage=1'))).toMatchObject({
    data: [{ id: 2 }],
    meta: { currentPage: 1, nextPage: 2, prevPage: null, totalPages: 2, totalCount: 2 },
  })
})

test('a wrong value is a ParseError with its path', async () => {
  const error: unknown = await Promise.resolve({ chapters: [{ pages: 'many' }] })
    .then((wrong) => BookRepresenter.parse(wrong))
    .catch((thrown) => thrown)
  expect(error).toBeInstanceOf(ParseError)
  expect(isParseError(error) && error.path).toBe('chapters[0].pages')
})
