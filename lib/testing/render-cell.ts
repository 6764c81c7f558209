import { act, render, waitFor, type RenderResult } from '@testing-library/react'
import { AppRouterContext } from 'next/dist/shared/lib/app-router-context.shared-runtime.js'
import { createElement, useEffect, type ReactNode } from 'react'
import { observeCache, type CacheEvent } from '../cache/events.ts'
import { resolveCells, type RenderOptions } from '../cell/render.ts'
import { configure, settings } from '../context/settings.ts'
import type { Services } from '../context/context.ts'

const LOAD_MS = 3000

export type RenderedCell = {
  /** Renders other props in the same place, with the same options. Client components keep their state. */
  rerender(node: ReactNode): Promise<void>
  /** What the cache did during the latest render. */
  readonly cacheEvents: readonly CacheEvent[]
} & RenderResult

/**
 * Renders cells and async components, at any depth, and returns Testing Library's queries.
 * While it is mounted, a form's action runs with the same services and context.
 *
 * @example
 * const { getByRole } = await renderCell(<AlbumCard model={album} />, { services, context: { viewer } })
 */
export async function renderCell(node: ReactNode, options: RenderOptions = {}): Promise<RenderedCell> {
  const cacheEvents: CacheEvent[] = []
  function resolve(content: ReactNode) {
    cacheEvents.length = 0
    const stop = observeCache((event) => cacheEvents.push(event))
    return resolveCells(content, options).finally(stop)
  }
  let isMounted = false
  function Configured({ children }: { children: ReactNode }) {
    useEffect(() => {
      isMounted = true
      return lend(options)
    }, [])
    return createElement(AppRouterContext, { value: IDLE_ROUTER }, children)
  }

  const tree = await resolve(node)
  const result = await act(async () => render(createElement(Configured, null, tree)))
  // A lazy component, such as a searched choice, holds the whole tree back until its file has loaded.
  const loaded = () => isMounted || Promise.reject(new Error('Still loading'))
  if (!isMounted) await waitFor(loaded, { timeout: LOAD_MS }).catch(() => {})
  async function rerender(next: ReactNode) {
    const nextTree = await resolve(next)
    await act(async () => result.rerender(createElement(Configured, null, nextTree)))
  }
  return { ...result, rerender, cacheEvents }
}

// `useRouter` throws without one, and Next has no public way to provide it.
const stay = () => {}
const IDLE_ROUTER = {
  back: stay,
  forward: stay,
  refresh: stay,
  push: stay,
  replace: stay,
  prefetch: stay,
  bfcacheId: '',
}

type Lent = Pick<typeof settings, 'services' | 'request'>

let loans: Lent[] = []
let original: Lent = {}

/** Configures the options until the returned function is called. Renders may be unmounted in any order. */
function lend({ services, context }: RenderOptions): (() => void) | undefined {
  if (!services && !context) return undefined
  if (loans.length === 0) original = { services: settings.services, request: settings.request }
  const loan = {
    ...(services && { services: services as Services }),
    ...(context && { request: () => context }),
  }
  const apply = () => configure({ ...original, ...loans.at(-1) })
  loans.push(loan)
  apply()
  return () => {
    loans = loans.filter((other) => other !== loan)
    apply()
  }
}
