import type { Awaitable } from '../support/awaitable.ts'
import { ApiError } from './errors.ts'

export interface Connection {
  /** The API's address. In a browser the default is the page's. */
  baseUrl?: string | URL
  /** Sent only to the origin of `baseUrl`. */
  auth?: { username: string; password: string } | { token: string }
  /** May change or replace a request. It often adds a secret, so it sees only requests to that origin. */
  onRequest?: (request: Request) => Awaitable<Request | void>
  fetch?: (request: Request) => Promise<Response>
}

const MAX_REDIRECTS = 10

/** Sends a request, with credentials only where they belong. Gives the address that answered, too. */
export async function send(url: URL, init: RequestInit, connection: Connection, redirects = 0) {
  const request = await prepare(url, init, connection)
  const fail = (title: string, cause?: unknown) =>
    new ApiError(request, { status: 0, title }, { kind: 'network', cause })

  const response = await (connection.fetch ?? fetch)(request).catch((cause: unknown) => {
    throw init.signal?.aborted ? cause : fail('No answer', cause)
  })
  const location = [301, 302, 303, 307, 308].includes(response.status) && response.headers.get('location')
  if (!location) return { request, response, url: response.url ? new URL(response.url) : url }

  await response.body?.cancel()
  if (redirects === MAX_REDIRECTS) throw fail('Too many redirects')
  // A header is read byte by byte, and some servers write an address in UTF-8.
  const address = location.replace(
    /[\x80-\xff]/g,
    (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`,
  )
  if (!URL.canParse(address, url)) throw fail('A redirect leads nowhere')
  const next = new URL(address, url)
  return send(next, redirected(init, response.status, next.origin === url.origin), connection, redirects + 1)
}

/** The request after a redirect. The call's own headers may hold a secret, so they stay with their origin. */
function redirected(init: RequestInit, status: number, isSameOrigin: boolean): RequestInit {
  // A 301 has saved nothing, so a GET in place of the POST would only look like a success.
  const asGet = status === 303 || (status === 302 && init.method === 'POST')
  const headers = [...new Headers(init.headers)].filter(([name]) =>
    name === 'content-type' ? !asGet : isSameOrigin || name === 'accept',
  )
  return { ...init, headers, ...(asGet && { method: 'GET', body: undefined }) }
}

export function homeOf({ baseUrl = globalThis.location?.href }: Connection): URL {
  if (baseUrl) return new URL(baseUrl, globalThis.location?.href)
  throw new Error('The client has no address. Outside a browser, pass baseUrl.')
}

async function prepare(url: URL, init: RequestInit, connection: Connection): Promise<Request> {
  if (!/^https?:$/.test(url.protocol))
    throw new Error(`The client follows only HTTP links, not "${url.protocol}".`)
  // `fetch` would carry the hook's headers through a redirect to another origin. A browser hides redirects from
  // us, but there the other origin has to ask for those headers through CORS.
  const redirect = typeof document === 'undefined' ? 'manual' : 'follow'
  if (url.origin !== homeOf(connection).origin)
    return new Request(url, { ...init, redirect, credentials: 'omit' })

  const request = new Request(url, { ...init, redirect })
  if (connection.auth) request.headers.set('authorization', authorization(connection.auth))
  return (await connection.onRequest?.(request)) ?? request
}

function authorization(auth: NonNullable<Connection['auth']>): string {
  if ('token' in auth) return `Bearer ${auth.token}`
  const bytes = new TextEncoder().encode(`${auth.username}:${auth.password}`)
  return `Basic ${btoa(String.fromCharCode(...bytes))}`
}
