import { reportError } from '../../context/report-error.ts'
import type { Awaitable } from '../../support/awaitable.ts'

export interface CorsOptions {
  /** The sites whose scripts may call: a list such as `['https://app.example.com']`, `'*'` for all, or a test. */
  origins: '*' | readonly string[] | ((origin: string) => Awaitable<boolean>)
  /** Lets their calls carry the visitor's cookies. */
  credentials?: boolean
  /** The headers that they may send. The default is any. */
  headers?: readonly string[]
  /** More headers that they may read, besides those that Cellway sends. */
  expose?: readonly string[]
  /** The seconds for which a browser keeps the answer to a preflight. The default is 600. */
  maxAge?: number
}

export type Cors = ReturnType<typeof corsOf>

const EXPOSED = ['Allow', 'ETag', 'Link', 'Location', 'Retry-After', 'WWW-Authenticate']

/** The method that a browser asks leave for, if this is a preflight. */
export const preflightFor = ({ method, headers }: Request) =>
  method === 'OPTIONS' && headers.has('Origin') ? headers.get('Access-Control-Request-Method') : null

export function corsOf(options: CorsOptions) {
  const { origins, credentials, expose = [], maxAge = 600 } = checked(options)

  async function isAllowed(origin: string): Promise<boolean> {
    if (typeof origins !== 'function') return origins.includes(origin)
    try {
      // Any site can make a sandboxed frame, whose origin is "null".
      return origin !== 'null' && (await origins(origin)) === true
    } catch (error) {
      reportError(error)
      return false
    }
  }

  /** Adds `granted` for an origin that is allowed. With "*", all get the same answer, which a cache may share. */
  async function grant(request: Request, response: Response, granted: Record<string, string>) {
    const origin = origins === '*' ? origins : request.headers.get('Origin')
    if (origins !== '*') response.headers.append('Vary', 'Origin')
    if (!origin || (origins !== '*' && !(await isAllowed(origin)))) return response
    response.headers.set('Access-Control-Allow-Origin', origin)
    if (credentials) response.headers.set('Access-Control-Allow-Credentials', 'true')
    for (const [name, value] of Object.entries(granted)) {
      if (value) response.headers.set(`Access-Control-${name}`, value)
    }
    return response
  }

  return {
    /** Lets the caller's script read an answer. */
    share: (request: Request, response: Response) =>
      grant(request, response, { 'Expose-Headers': [...EXPOSED, ...expose].join(', ') }),

    /** A preflight carries no credentials, so it is answered before `authenticate`. */
    preflight(request: Request): Promise<Response> {
      const headers = { Vary: 'Access-Control-Request-Method, Access-Control-Request-Headers' }
      return grant(request, new Response(null, { status: 204, headers }), {
        'Allow-Methods': preflightFor(request) ?? '',
        'Allow-Headers':
          options.headers?.join(', ') ?? request.headers.get('Access-Control-Request-Headers') ?? '',
        'Max-Age': String(maxAge),
      })
    },
  }
}

function checked(options: CorsOptions): CorsOptions {
  const { origins, credentials } = options
  if (origins === '*' && credentials) {
    throw new Error(
      "cors cannot have credentials with origins: '*', or any site could act as the visitor. List the origins.",
    )
  }
  if (origins === '*' || typeof origins === 'function') return options
  if (!Array.isArray(origins)) throw new TypeError("cors needs origins: a list, a function or '*'.")
  const wrong = origins.findIndex((origin) => !isOrigin(origin))
  if (wrong < 0) return options
  throw new Error(
    `cors lists "${origins[wrong]}", which no browser sends as its origin. Write one as https://app.example.com, ` +
      'in lower case, with no path or last slash. For a pattern, give origins a function.',
  )
}

function isOrigin(text: string): boolean {
  if (!URL.canParse(text) || text.includes('*')) return false
  // Not `origin`, which is "null" for an app's own scheme, as in capacitor://localhost.
  const { protocol, host } = new URL(text)
  return `${protocol}//${host}` === text
}
