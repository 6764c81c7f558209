import type { ReactNode } from 'react'
import { renderToHtml } from '../cell/render.ts'
import { requestContext } from '../context/visit.ts'
import type { Awaitable } from '../support/awaitable.ts'

/**
 * Makes a route handler that answers with a cell's HTML, for an embed or a page that needs no JavaScript at all.
 * `notFound()` and `redirect()` work as in a page.
 *
 * @example
 * export const GET = mount(({ id }: { id: string }) => <AlbumBadge id={id} />)
 */
export function mount<Params>(
  draw: (params: Params, request: Request) => Awaitable<ReactNode>,
  { headers }: { headers?: HeadersInit } = {},
): (request: Request, route: { params: Promise<Params> }) => Promise<Response> {
  return async (request, { params }) => {
    const html = await renderToHtml(await draw(await params, request), { context: await requestContext() })
    const response = new Response(html.startsWith('<html') ? `<!doctype html>${html}` : html, { headers })
    response.headers.set('content-type', 'text/html; charset=utf-8')
    return response
  }
}
