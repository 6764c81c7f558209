import { linkTo } from '../lib/finder/link.ts'
import type { Page } from '../lib/finder/page.ts'

interface Props {
  of: Pick<Page, 'currentPage' | 'prevPage' | 'nextPage' | 'totalPages' | 'query'>
  labels?: Partial<typeof LABELS>
}

const LABELS = { pages: 'Pages', page: 'Page', previous: 'Previous', next: 'Next' }

/** Links to the other pages of a finder's result. They keep the rest of the query. */
export function Pagination({ of: page, labels }: Props) {
  const { currentPage, prevPage, nextPage, totalPages } = page
  if (prevPage === null && nextPage === null) return null
  const words = { ...LABELS, ...labels }

  return (
    <nav className="cw-pagination" aria-label={words.pages}>
      {prevPage !== null && (
        <a href={linkTo(page, { page: prevPage })} rel="prev">
          {words.previous}
        </a>
      )}
      <ol>
        {pagesAround(currentPage, totalPages).map((number, index) =>
          number === GAP ? (
            <li key={`gap-${index}`} className="cw-pagination-gap" aria-hidden>
              …
            </li>
          ) : (
            <li key={number}>
              <a
                href={linkTo(page, { page: number })}
                aria-label={`${words.page} ${number}`}
                aria-current={number === currentPage ? 'page' : undefined}
              >
                {number}
              </a>
            </li>
          ),
        )}
      </ol>
      {nextPage !== null && (
        <a href={linkTo(page, { page: nextPage })} rel="next">
          {words.next}
        </a>
      )}
    </nav>
  )
}

const GAP = 0

/** At most seven places: the ends, the current page and its neighbours. A gap hides at least two pages. */
function pagesAround(current: number, last: number): number[] {
  if (last <= 7) return Array.from({ length: last }, (_, index) => index + 1)
  const middle = Math.min(Math.max(current, 4), last - 3)
  const second = middle === 4 ? 2 : GAP
  const secondToLast = middle === last - 3 ? last - 1 : GAP
  return [1, second, middle - 1, middle, middle + 1, secondToLast, last]
}
