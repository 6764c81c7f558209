import { linkTo } from '../finder/link.ts'
import type { Page } from '../finder/page.ts'
import { listOf } from './containers.ts'
import { fromShape } from './document.ts'
import type { Links } from './links.ts'
import { representer } from './representer.ts'
import type { Representer, Types } from './types.ts'

type Counts = Pick<Page, 'currentPage' | 'nextPage' | 'prevPage' | 'totalPages' | 'totalCount'>

export interface PageTypes<Item extends Types> {
  model: Page<Item['model']>
  parsed: Partial<Counts> & { items?: Item['parsed'][] }
  view: Counts & { items: Item['view'][]; links?: Links }
  input: never
  options: Item['options']
}

/** A finder's page as `{ data, meta }`. HAL and JSON:API add links to the other pages. */
export function pageOf<Item extends Types>(items: Representer<Item>): Representer<PageTypes<Item>> {
  const item = items.shape
  if (item.kind !== 'object' && item.kind !== 'choice') {
    throw new Error('pageOf takes the representer of one item. Pass that, not a list or a map of it.')
  }
  const { shape } = representer<Page>(item.kind === 'object' ? item.plural : 'items')
    .property('items', listOf(items as Representer), { as: 'data' })
    .group('meta', (meta) =>
      meta
        .property('currentPage', 'integer')
        .property('nextPage', 'integer', { nullable: true })
        .property('prevPage', 'integer', { nullable: true })
        .property('totalPages', 'integer')
        .property('totalCount', 'integer'),
    )
  return fromShape({ ...shape, page: { item } }) as never
}

export const PAGE_LINKS = Object.entries<(page: Page) => number | null>({
  self: (page) => page.currentPage,
  first: () => 1,
  prev: (page) => page.prevPage,
  next: (page) => page.nextPage,
  last: (page) => Math.max(page.totalPages, 1),
}).map(([rel, numberOf]) => ({
  rel,
  to(page: Page) {
    const number = numberOf(page)
    return number !== null && linkTo(page, { page: number })
  },
}))
