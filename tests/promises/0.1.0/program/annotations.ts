// The types that no other file writes out, with the arguments that the release takes.
import type {
  CellOptions,
  Circuit,
  CollectionProps,
  Context,
  Finder,
  Macro,
  ObjectRepresenter,
  Operation,
  RequestValues,
  Services,
  ValidContract,
} from 'cellway'
import { circuit, macro, operation, representer } from 'cellway'
import { type Book, BookFinder, type BookContract, newServices } from './library'

export const services: Services = newServices()
export const values: RequestValues = { locale: 'de', variant: 'phone' }
export const context: Context = { ...services, ...values }

export const options: CellOptions<{ model: Book }> = { show: ({ model }) => model.title, cache: true }
export const collection: CollectionProps<{ model: Book }> = { of: [], as: 'ul' }

export const emptyOperation: Operation<{ book: Book }> = operation<{ book: Book }>('empty')
export const emptyCircuit: Circuit<{ tries: number }> = circuit<{ tries: number }>('empty')
export const isOld: Macro<'old', { book: Book }, boolean> = macro(
  'old',
  ({ book }: { book: Book }) => book.id < 9,
)

export const books: Finder<{ id: 'number'; title: 'string'; year: 'number' }> = BookFinder
export const titleOf = (valid: ValidContract<typeof BookContract.schema.shape, Book>): string =>
  valid.values.title

type PartsOf<Of> =
  Of extends ObjectRepresenter<infer Model, infer Options, infer Has> ? [Model, Options, Has] : never
export const Titles = representer<Book>('book').property('title', 'string')
export const yearOf = ([book]: PartsOf<typeof Titles>): number | null => book.year
