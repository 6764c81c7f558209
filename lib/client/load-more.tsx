'use client'

import { Fragment, useEffect, useRef, type MouseEvent, type ReactNode } from 'react'
import useSWRInfinite from 'swr/infinite'
import { linkTo } from '../finder/link.ts'
import type { Page } from '../finder/page.ts'

interface Props {
  /** The finder's page. Leave out its items, or every field of them is sent to the browser. */
  of: Pick<Page, 'currentPage' | 'totalPages' | 'query'> & { items?: never }
  /** A server action that renders the items of the page that a query string asks for. */
  load: (query: string) => Promise<ReactNode>
  /** The element around the items. */
  as?: 'div' | 'ul' | 'ol'
  className?: string
  labels?: Partial<typeof LABELS>
  /** The items of the page that the server rendered. */
  children: ReactNode
}

const LABELS = { more: 'Load more', loading: 'Loading…', failed: 'That did not load. Try again.' }

/** A collection that grows a page at a time. Without JavaScript its button is a link to the next page. */
export function LoadMore({ of: page, load, as: List = 'div', className, labels, children }: Props) {
  const words = { ...LABELS, ...labels }
  const after = (count: number) => linkTo(page, { page: page.currentPage + count + 1 })
  const {
    data: loaded = [],
    size,
    setSize,
    isValidating,
    error,
  } = useSWRInfinite(
    (index) => ['cellway/more', renderId(page), index],
    async ([, , index]) => ({ content: await load(after(index).slice(1)) }),
    SETTINGS,
  )
  const isPending = isValidating && size > loaded.length

  const list = useRef<HTMLElement>(null)
  const firstNew = useRef<number>(undefined)
  useEffect(() => {
    // Keyboard users go on from the first new item, not from a button that has moved or gone.
    const item = list.current?.children[firstNew.current ?? -1]
    const target = item?.matches(FOCUSABLE) ? item : item?.querySelector(FOCUSABLE)
    if (target instanceof HTMLElement) target.focus({ preventScroll: true })
    firstNew.current = undefined
  }, [loaded.length])

  function loadNext(event: MouseEvent) {
    if (event.metaKey || event.ctrlKey || event.shiftKey || event.altKey) return
    event.preventDefault()
    if (isPending) return
    firstNew.current = list.current?.children.length
    void setSize(loaded.length + 1)
  }

  return (
    <>
      <List ref={list as never} className={className}>
        {children}
        {loaded.map(({ content }, index) => (
          <Fragment key={index}>{content}</Fragment>
        ))}
      </List>
      {page.currentPage + loaded.length < page.totalPages && (
        <div className="cw-load-more">
          {error && !isPending && <p role="alert">{words.failed}</p>}
          <a href={after(loaded.length)} rel="next" aria-disabled={isPending || undefined} onClick={loadNext}>
            {isPending ? words.loading : words.more}
          </a>
        </div>
      )}
    </>
  )
}

const FOCUSABLE = 'a[href], button'

const SETTINGS = {
  initialSize: 0,
  revalidateFirstPage: false,
  revalidateIfStale: false,
  revalidateOnFocus: false,
  revalidateOnReconnect: false,
  shouldRetryOnError: false,
  compare: Object.is,
}

// The Back button shows the same render again, and with it the pages that were loaded. A new render starts afresh.
const renders = new WeakMap<object, number>()
let lastId = 0

function renderId(page: object): number {
  if (!renders.has(page)) renders.set(page, ++lastId)
  return renders.get(page) as number
}
