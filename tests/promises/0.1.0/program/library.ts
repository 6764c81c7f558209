// The program's app: a lending library. It has not turned on any check that came after its release.
import {
  configure,
  Contract,
  contract,
  type Database,
  expire,
  field,
  finder,
  listOf,
  memoryDatabase,
  memoryRepository,
  Model,
  operation,
  Policy,
  type Repository,
  representer,
  type Settings,
  Transaction,
  type Translations,
} from 'cellway'
import { z } from 'zod'

export type Chapter = { id: number; name: string; pages: number }
export type Book = { id: number; title: string; year: number | null; version: number; chapters: Chapter[] }
export type Viewer = { name: string; isLibrarian: boolean }

declare module 'cellway' {
  interface Services {
    database: Database
    books: Repository<Book>
  }
  interface RequestValues {
    viewer?: Viewer
  }
}

export const librarian: Viewer = { name: 'Ada', isLibrarian: true }
export const reader: Viewer = { name: 'Bob', isLibrarian: false }

export const tides: Book = {
  id: 1,
  title: 'Tides',
  year: 1999,
  version: 1,
  chapters: [{ id: 1, name: 'Ebb', pages: 12 }],
}
export const agua: Book = { id: 2, title: 'Água', year: null, version: 1, chapters: [] }

export function newServices() {
  const database = memoryDatabase()
  const books = memoryRepository<Book>(database, {
    name: 'book',
    rows: [tides, agua],
    defaults: () => ({ year: null, version: 1 }),
    unique: [['title']],
    children: { chapters: { parentKey: 'bookId' } },
    lock: 'version',
  })
  return { database, books }
}

const de: Translations = { Title: 'Titel', "can't be blank": 'darf nicht leer sein' }

/** Starts the app afresh. */
export function openLibrary(viewer?: Viewer) {
  const services = newServices()
  const errors: unknown[] = []
  const settings: Settings = {
    services,
    request: async () => ({ viewer }),
    translations: { de },
    onError: (error) => void errors.push(error),
    maxCacheBytes: 1_000_000,
  }
  configure(settings)
  return { ...services, errors }
}

export const BookContract = contract({
  title: field(z.string().max(40), { hint: 'As on the spine.' }),
  year: z.int().min(1450).nullable(),
  chapters: field(z.array(z.object({ name: z.string(), pages: z.int().positive() })), { skipIf: 'blank' }),
})
  .rule('title', (title) => title !== 'Untitled' || 'is no title')
  .lock('version')

const bookPolicy = { write: ({ viewer }: { viewer?: Viewer }) => viewer?.isLibrarian === true }

export const ShowBook = operation('book/show').step(Model.find(({ books }) => books))

export const CreateBook = operation('book/create')
  .step(Policy(bookPolicy.write))
  .step(Model.build(({ books }) => books))
  .step(Contract.build(BookContract))
  .step(Contract.validate())
  .step(Contract.persist())

export const UpdateBook = ShowBook.derive('book/update')
  .step(Policy(bookPolicy, 'write'))
  .step(Contract.build(BookContract))
  .step(Contract.validate())
  .step(Transaction(Contract.persist()))
  .pass('expire', ({ model }) => expire(`book:${model.id}`))

export const DeleteBook = ShowBook.derive('book/delete')
  .step(Policy(bookPolicy, 'write'))
  .step(Model.delete())

export const BookFinder = finder({
  fields: { id: 'number', title: 'string', year: 'number' },
  filters: {
    title: { contains: 'title' },
    id: { oneOf: 'id' },
    decade: (text) => /^\d{3}0$/.test(text) && { year: { atLeast: +text, lessThan: +text + 10 } },
  },
  sorts: ['title', 'year'],
  defaultSort: ['title'],
  perPage: { default: 10, min: 1, max: 50 },
})

const ChapterRepresenter = representer<Chapter>('chapter')
  .property('name', 'string')
  .property('pages', 'integer')

export const BookRepresenter = representer<Book>('book')
  .property('id', 'integer', { readOnly: true, xml: { attribute: true } })
  .property('title', 'string')
  .property('year', 'integer', { nullable: true })
  .property('chapters', listOf(ChapterRepresenter))
  .link('self', ({ id }) => `/api/books/${id}`)

export function posted(fields: Record<string, string | File>): FormData {
  const data = new FormData()
  for (const [name, value] of Object.entries(fields)) data.append(name, value)
  return data
}
