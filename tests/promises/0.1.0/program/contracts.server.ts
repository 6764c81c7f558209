import {
  Contract,
  contract,
  field,
  type FieldErrors,
  type FieldOptions,
  type FieldView,
  type FormView,
  operation,
  type RowsView,
  type ValuesOf,
} from 'cellway'
import { expect, test } from 'vitest'
import { z } from 'zod'
import { BookContract, openLibrary, posted, tides } from './library'

test('a contract decodes a form, and saves what changed', async () => {
  const services = openLibrary()
  const form = posted({
    title: ' Neap ',
    year: '',
    'chapters[0].name': 'Flood',
    'chapters[0].pages': '3',
    'chapters[1].id': '1',
    'chapters[2].name': '',
    version: '1',
    admin: 'true',
  })
  const result = await BookContract.build(tides, services).validate(form)
  if (!result.valid) throw new Error(JSON.stringify(result.errors))

  const values: ValuesOf<typeof BookContract> = result.values
  expect(values).toMatchObject({
    title: 'Neap',
    year: null,
    chapters: [{ name: 'Flood', pages: 3 }, { name: 'Ebb' }],
  })
  expect([result.changed('title'), result.changes(), result.sync().title]).toMatchObject([
    true,
    { title: 'Neap', year: null },
    'Neap',
  ])
  expect(await result.assign({ year: 2001 }).save(services.books)).toMatchObject({
    ok: true,
    model: { year: 2001, version: 2, chapters: [{ name: 'Flood' }, { id: 1, pages: 12 }] },
  })
})

test('errors go by field, in the language of the context', async () => {
  const services = openLibrary()
  const errorsOf = async (input: object, locale?: string): Promise<FieldErrors> =>
    (await BookContract.build(tides, { ...services, locale }).validate(input)).errors
  expect(await errorsOf({ title: 'Untitled', chapters: [{ pages: 1 }] })).toEqual({
    title: ['is no title'],
    'chapters[0].name': ["can't be blank"],
  })
  expect(await errorsOf(new URLSearchParams('title='), 'de')).toEqual({ title: ['darf nicht leer sein'] })

  const twin = await BookContract.build(tides, services).validate({ title: 'Água' })
  expect(twin.valid && (await twin.save(services.books))).toMatchObject({
    ok: false,
    errors: { title: ['is already taken'] },
  })
})

test('fields keep their options', async () => {
  const shelves: FieldOptions<string> = {
    label: 'Kept on',
    control: 'radio',
    options: [{ value: 'a', label: 'Top' }],
  }
  const Card = contract({
    number: field(z.int(), { readOnly: true }),
    name: field(z.string(), { from: 'fullName', prefill: 'Nobody' }),
    pin: field(z.string(), { writeOnly: true }),
    pinAgain: field(z.string(), { virtual: true }),
    shelf: field(z.string(), shelves),
    since: z.date(),
    isActive: z.boolean(),
  }).rule('pinAgain', (again, { values }) => again === values.pin || "doesn't match", { after: 'schema' })

  const context = openLibrary()
  const input = {
    number: '9',
    name: 'Ada',
    pin: '12',
    pinAgain: '12',
    shelf: 'a',
    since: '2020-04-03',
    isActive: 'false',
  }
  const result = await Card.build({ number: 1 }, context).validate(posted(input))
  expect(result.valid && result.sync()).toEqual({
    number: 1,
    fullName: 'Ada',
    pin: '12',
    shelf: 'a',
    since: new Date('2020-04-03'),
    isActive: false,
  })
  const refused = await Card.build({ number: 1 }, context).validate(posted({ ...input, shelf: 'z' }))
  expect(Object.keys(refused.errors)).toEqual(['shelf'])
  expect((await Card.form(undefined, context)).fields.shelf).toMatchObject({
    label: 'Kept on',
    control: 'radio',
  })
})

test('contracts compose, and describe their forms', async () => {
  const context = openLibrary()
  const Wide = BookContract.omit('year')
    .extend({ isbn: z.string() })
    .extendNested('chapters', { note: z.string().nullable() })
  const form = await Wide.form(undefined, context)
  const [whole, title, chapters]: [FormView, FieldView, RowsView<unknown>] = [
    form,
    form.fields.title,
    form.fields.chapters,
  ]
  expect(Object.keys(whole.fields)).toEqual(['title', 'chapters', 'isbn'])
  expect([title.label, chapters.control, form.fields.chapters.fields.note.label]).toEqual([
    'Title',
    'rows',
    'Note',
  ])

  const two = { chapters: [1, 2].map((pages) => ({ name: 'One', pages })) }
  expect(
    Object.keys((await BookContract.limit({ rows: 1 }).build(tides, context).validate(two)).errors),
  ).toEqual([''])

  const Retitle = operation('book/retitle')
    .step('model', () => ({ model: tides }))
    .step(Contract.build(BookContract.pick('title')))
    .step(Contract.validate({ key: 'book' }))
    .step(Contract.sync())
  expect((await Retitle({ params: posted({ 'book.title': 'Neap' }) })).context.model.title).toBe('Neap')
})
