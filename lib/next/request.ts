import { workUnitAsyncStorage } from 'next/dist/server/app-render/work-unit-async-storage.external'
import { headers } from 'next/headers'
import { onSite } from '../form/on-site.ts'
import { withoutBasePath } from './base-path.ts'
import { EXCHANGE, findExchange, type Exchange } from './server/exchanges.ts'

/** Whether Next is answering a request, as opposed to prerendering, or a test calling a page or an action. */
export const isInRequest = () => workUnitAsyncStorage.getStore()?.type === 'request'

/** Undefined on a host that runs no Node server of Next's. */
export async function currentExchange(): Promise<Exchange | undefined> {
  return isInRequest() ? findExchange((await headers()).get(EXCHANGE)) : undefined
}

/** The path and query of the page that is being rendered, without the base path. Next has no public way to it. */
export function pageAddress(): string | undefined {
  const store = workUnitAsyncStorage.getStore()
  if (store?.type !== 'request' || !store.url) return undefined
  const { pathname, search } = store.url
  return onSite(pathname + search.replace(/[?&]_rsc(=[^&]*)?$/, ''))
}

/** The same for the page whose form called this action. */
export async function formAddress(): Promise<string | undefined> {
  const sent = await headers()
  // Next passes an action on to another page when the visitor's has no copy of it.
  const own = !sent.has('x-action-forwarded') && pageAddress()
  if (own) return own
  const referer = URL.parse(sent.get('referer') ?? '')
  const path = referer && withoutBasePath(referer.pathname + referer.search)
  return path ? onSite(path) : undefined
}
