import type { ReactNode } from 'react'
import { linkTo } from '../lib/finder/link.ts'
import type { Page } from '../lib/finder/page.ts'

interface Props {
  of: Pick<Page, 'sort' | 'query'>
  /** A field, with a leading "-" when the first click should sort it downwards. */
  by: string
  children: ReactNode
  labels?: { ascending?: string; descending?: string }
}

/** Sorts a finder's result by a field, or reverses it when it already is. It keeps the rest of the query. */
export function SortLink({ of: page, by, children, labels }: Props) {
  const field = by.replace(/^-/, '')
  const [current] = page.sort.split(',')
  const direction = current === field ? 'ascending' : current === `-${field}` ? 'descending' : undefined
  const sort = direction ? { ascending: `-${field}`, descending: field }[direction] : by

  return (
    <a className="cw-sort" href={linkTo(page, { sort })} aria-current={direction && true}>
      {children}
      {direction && (
        <span role="img" aria-label={labels?.[direction] ?? direction}>
          {direction === 'ascending' ? '↑' : '↓'}
        </span>
      )}
    </a>
  )
}
