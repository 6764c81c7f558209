import { arraySource } from './array-source.ts'
import type { Fields, RowOf } from './fields.ts'
import { compileFilter, type Filter } from './filters.ts'
import { countPages, readPaging, type Page, type PageSizes } from './page.ts'
import { ownName, readParams, type Params } from './params.ts'
import { readSort, toOrder } from './sorts.ts'
import type { FinderSource } from './source.ts'
import { toClause, type Where } from './where.ts'

interface Definition<Declared extends Fields> {
  /** The fields that filters and sorts use, with their types. */
  fields: Declared
  /** Each filter is named after its query parameter. */
  filters?: Record<string, Filter<NoInfer<Declared>>>
  /** What `?sort=` may name. */
  sorts?: readonly Sortable<NoInfer<Declared>>[]
  /** The order without `?sort=`. A leading "-" reverses a field. */
  defaultSort?: readonly `${'' | '-'}${Sortable<NoInfer<Declared>>}`[]
  /** The unique field that breaks ties. The default is "id". */
  key?: Sortable<NoInfer<Declared>>
  /** The default is 25 rows, at least 1 and at most 100. */
  perPage?: Partial<PageSizes>
}

type Sortable<Declared extends Fields> = {
  [Name in keyof Declared & string]: Declared[Name] extends 'string[]' ? never : Name
}[keyof Declared & string]

export interface Finder<Declared extends Fields> {
  /** Unknown and malformed parameters are ignored. `where` narrows the source whatever they say. */
  find<Row extends RowOf<Declared>>(
    source: FinderSource<Row> | readonly Row[],
    params?: Params,
    options?: { where?: Where<Declared> },
  ): Promise<Page<Row>>
}

/**
 * Declares how query parameters filter, sort and page a list.
 *
 * @example
 * const SongFinder = finder({
 *   fields: { id: 'number', title: 'string', year: 'number' },
 *   filters: { title: { contains: 'title' }, since: { atLeast: 'year' } },
 *   sorts: ['title', 'year'],
 * })
 * const page = await SongFinder.find(songs, 'title=live&sort=-year')
 */
export function finder<const Declared extends Fields>(definition: Definition<Declared>): Finder<Declared> {
  const { fields, sorts = [], defaultSort = [], key = 'id' } = definition
  const sizes = pageSizes(definition.perPage)
  const filters = Object.entries(definition.filters ?? {}).map(([name, filter]) => ({
    name,
    read: compileFilter(filter as Filter<Fields>, fields),
  }))
  const reserved = filters.find(({ name }) => ['page', 'perPage', 'sort'].includes(name))?.name
  if (reserved) throw new Error(`The finder reads "${reserved}" itself. Give that filter another name.`)
  // An undeclared field should fail now, not when a visitor first sorts by it.
  toOrder([...sorts, ...defaultSort], key, fields)

  return {
    async find(rows, given, { where: narrowing = {} } = {}) {
      const source = 'read' in rows ? rows : arraySource(rows)
      const params = readParams(given)

      const applied = filters.flatMap(({ name, read }) => {
        const texts = params.getAll(ownName(name))
        const clause = texts.length > 0 && read(texts)
        return clause ? { name, text: texts[0] ?? '', clause } : []
      })
      const where = { all: [toClause(narrowing, fields), ...applied.map(({ clause }) => clause)] }

      const asked = readSort(params.get('sort') ?? '', sorts)
      const terms = asked.length > 0 ? asked : [...defaultSort]
      const order = toOrder(terms, key, fields)

      const { currentPage, perPage } = readPaging(params, sizes)
      const offset = (currentPage - 1) * perPage
      const totalCount = await source.count(where)

      return {
        items: offset < totalCount ? await source.read({ where, order, offset, limit: perPage }) : [],
        ...countPages(currentPage, perPage, totalCount),
        sort: terms.join(','),
        filters: Object.fromEntries(applied.map(({ name, text }) => [name, text])),
        query: params.toString(),
      }
    },
  }
}

function pageSizes({ min = 1, default: usual = 25, max = Math.max(usual, 100) }: Partial<PageSizes> = {}) {
  if (![min, usual, max].every((size) => Number.isInteger(size) && size > 0) || min > max) {
    throw new Error("The finder's perPage is impossible. Use whole numbers from 1, with min at most max.")
  }
  return { min, default: usual, max }
}
