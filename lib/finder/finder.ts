import { arraySource } from './array-source.ts'
import { type CursorPage, readCursor, writeCursor } from './cursor.ts'
import type { Fields, RowOf } from './fields.ts'
import { compileFilter, type Filter } from './filters.ts'
import { linkTo } from './link.ts'
import { countPages, PAGING, readPaging, type Page, type PageSizes } from './page.ts'
import { ownName, readParams, type Params } from './params.ts'
import { readSort, toOrder } from './sorts.ts'
import type { FinderSource } from './source.ts'
import { toClause, type Where } from './where.ts'

interface Definition<Declared extends Fields> {
  /** The fields that filters and sorts use, with their types. One may be a path, such as "tags.name". */
  fields: Declared
  /** Each filter is named after its query parameter. */
  filters?: Record<string, Filter<NoInfer<Declared>>>
  /** What `?sort=` may name. */
  sorts?: readonly Sortable<NoInfer<Declared>>[]
  /** The order without `?sort=`. A leading "-" reverses a field. */
  defaultSort?: readonly `${'' | '-'}${Sortable<NoInfer<Declared>>}`[]
  /** The unique field that breaks ties, or the fields of a composite key. The default is "id". */
  key?: Sortable<NoInfer<Declared>> | readonly Sortable<NoInfer<Declared>>[]
  /** The default is 25 rows, at least 1 and at most 100. */
  perPage?: Partial<PageSizes>
}

type Sortable<Declared extends Fields> = {
  [Name in keyof Declared & string]: Declared[Name] extends 'string[]' ? never : Name
}[keyof Declared & string]

type Source<Row> = { source(): FinderSource<Row> } | FinderSource<Row> | readonly Row[]

export interface Finder<Declared extends Fields> {
  /** Unknown and malformed parameters are ignored. `where` narrows the source whatever they say. */
  find<Row extends RowOf<Declared>>(
    source: Source<Row>,
    params?: Params,
    options?: { where?: Where<Declared> },
  ): Promise<Page<Row>>
  /** Pages by `?cursor=`. It counts nothing and skips nothing, so a late page costs what the first does. */
  scroll<Row extends RowOf<Declared>>(
    source: Source<Row>,
    params?: Params,
    options?: { where?: Where<Declared> },
  ): Promise<CursorPage<Row>>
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
  const { fields, sorts = [], defaultSort = [] } = definition
  const key = [definition.key ?? 'id'].flat() as string[]
  const sizes = pageSizes(definition.perPage)
  const filters = Object.entries(definition.filters ?? {}).map(([name, filter]) => ({
    name,
    read: compileFilter(filter as Filter<Fields>, fields),
  }))
  const reserved = filters.find(({ name }) => ['page', 'perPage', 'sort'].includes(name))?.name
  if (reserved) throw new Error(`The finder reads "${reserved}" itself. Give that filter another name.`)
  // An undeclared field should fail now, not when a visitor first sorts by it.
  toOrder([...sorts, ...defaultSort], key, fields)

  function read(given: Params | undefined, narrowing: object = {}) {
    const params = readParams(given)
    const applied = filters.flatMap(({ name, read }) => {
      const texts = params.getAll(ownName(name))
      const clause = texts.length > 0 && read(texts)
      return clause ? { name, text: texts[0] ?? '', clause } : []
    })
    const asked = readSort(params.get('sort') ?? '', sorts)
    const terms = asked.length > 0 ? asked : [...defaultSort]
    // A filter may be called "limit", and then has that parameter to itself.
    const paging = new URLSearchParams(params)
    for (const { name } of filters) if (PAGING.includes(name)) paging.delete(name)

    return {
      where: { all: [toClause(narrowing, fields), ...applied.map(({ clause }) => clause)] },
      order: toOrder(terms, key, fields),
      ...readPaging(paging, sizes),
      inEffect: {
        sort: terms.join(','),
        filters: Object.fromEntries(applied.map(({ name, text }) => [name, text])),
        query: params.toString(),
      },
    }
  }

  return {
    async find(rows, params, options) {
      const source = sourceOf(rows)
      const { where, order, offset, perPage, currentPage, inEffect } = read(params, options?.where)
      const totalCount = await source.count(where)
      const items = offset < totalCount ? await source.read({ where, order, offset, limit: perPage }) : []
      return { items, ...countPages({ currentPage, perPage, offset }, totalCount), ...inEffect }
    },

    async scroll(rows, params, options) {
      const source = sourceOf(rows)
      if (!source.readAfter) throw new Error('This source cannot page by cursor. Give it `readAfter`.')
      if (filters.some(({ name }) => name === 'cursor'))
        throw new Error('The finder reads "cursor" itself when it scrolls. Give that filter another name.')
      const { where, order, perPage, cursor, inEffect } = read(params, options?.where)
      const after = readCursor(cursor, inEffect.sort, order)
      // One more row than is shown tells whether there is another page.
      const found = await source.readAfter({ where, order, after, limit: perPage + 1 })
      const last = found.length > perPage ? found[perPage - 1] : undefined
      const items = found.slice(0, perPage).map(({ row }) => row)
      const nextCursor = last ? writeCursor(inEffect.sort, last.mark) : null
      const nextQuery = nextCursor && linkTo(inEffect, { cursor: nextCursor }).slice(1)
      return { items, nextCursor, nextQuery, perPage, ...inEffect }
    },
  }
}

function sourceOf<Row>(given: Source<Row>): FinderSource<Row> {
  if ('read' in given) return given
  return 'source' in given ? given.source() : arraySource(given)
}

function pageSizes({ min = 1, default: usual = 25, max = Math.max(usual, 100) }: Partial<PageSizes> = {}) {
  if (![min, usual, max].every((size) => Number.isInteger(size) && size > 0) || min > max) {
    throw new Error("The finder's perPage is impossible. Use whole numbers from 1, with min at most max.")
  }
  return { min, default: usual, max }
}
