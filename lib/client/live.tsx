'use client'

import { useId, type ReactNode } from 'react'
import useSWR from 'swr'

interface Props {
  /** A server action that renders the cell again. */
  load: () => Promise<ReactNode>
  /** Milliseconds between refreshes while the page is visible, as in SWR. Without it, only focus refreshes. */
  refreshInterval?: number
  /** Whether to refresh when the visitor comes back to the window, or back online. The default is true. */
  revalidateOnFocus?: boolean
  children: ReactNode
}

/**
 * Keeps a server-rendered cell fresh. A form that expires the cell's tags makes the server render `children`
 * again, which replaces whatever was loaded before. A failed refresh leaves the cell as it is.
 *
 * @example
 * <Live load={loadReviews.bind(null, album.id)} refreshInterval={15_000}><ReviewList albumId={album.id} /></Live>
 */
export function Live({ load, refreshInterval, revalidateOnFocus = true, children }: Props): ReactNode {
  // Text or nothing can be the same in two renders from the server, while each brings its own `load`.
  const render = typeof children === 'object' && children !== null ? children : load
  const { data } = useSWR(
    ['cellway/live', useId()],
    async () => ({ over: render, children, content: await load() }),
    {
      refreshInterval,
      revalidateOnMount: false,
      revalidateOnFocus,
      revalidateOnReconnect: revalidateOnFocus,
      dedupingInterval: 0,
      compare: Object.is,
    },
  )
  return data?.over === render && data.children === children ? data.content : children
}
