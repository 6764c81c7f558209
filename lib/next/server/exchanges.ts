import { subscribe } from 'node:diagnostics_channel'
import type { IncomingMessage, ServerResponse } from 'node:http'
import { shared } from '../../support/shared.ts'
import { blankPageNotice } from './blank-page.ts'
import { holdHead, type Head } from './hold-head.ts'
import { skipShell } from './skip-shell.ts'

/** What Next does not let a render know about its request, or say about its response. */
export interface Exchange extends Head {
  /** Whether a browser is loading a whole page, as opposed to the router fetching a part of one. */
  readonly isDocument: boolean
  readonly isPrefetch: boolean
}

/** The request header by which a render finds its exchange. */
export const EXCHANGE = 'cellway-exchange'

const state = shared('http', () => ({
  open: new Map<string, Exchange>(),
  isWatching: false,
  basePath: '',
}))

export const findExchange = (id: string | null) => (id ? state.open.get(id) : undefined)

/** Has Node announce each request before Next sees it. A second call only updates the base path. */
export function watchExchanges(basePath: string): void {
  state.basePath = basePath
  if (state.isWatching) return
  state.isWatching = true
  subscribe('http.server.request.start', (message) => {
    const { request, response } = message as { request: IncomingMessage; response: ServerResponse }
    begin(request, response)
  })
}

function begin(request: IncomingMessage, response: ServerResponse): void {
  const { headers, url = '' } = request
  if (url.includes('%')) request.url = decodable(url)
  // A host that resumes a prerendered page has sent its status already.
  if (headers['next-resume']) return void Reflect.deleteProperty(headers, EXCHANGE)

  const id = (headers[EXCHANGE] = crypto.randomUUID())
  const exchange: Exchange = {
    isDocument: !headers.rsc && !headers['next-action'],
    isPrefetch: 'next-router-prefetch' in headers,
  }
  state.open.set(id, exchange)
  response.once('close', () => state.open.delete(id))
  if (exchange.isDocument && headers['content-type']?.startsWith('multipart/') && request.method === 'POST')
    skipShell(request)
  if (exchange.isDocument)
    holdHead(request, response, exchange, (status) =>
      blankPageNotice(status, state.basePath, headers['accept-language']),
    )
}

/** Next answers 500 when a segment cannot be decoded, so each "%" in one becomes the replacement character. */
function decodable(url: string): string {
  return url.replace(/^[^?]*/, (path) =>
    path.replace(/[^/]+/g, (segment) =>
      canDecode(segment) ? segment : segment.replaceAll('%', '%EF%BF%BD'),
    ),
  )
}

function canDecode(text: string): boolean {
  try {
    decodeURIComponent(text)
    return true
  } catch {
    return false
  }
}
