import { request as http, type IncomingMessage } from 'node:http'
import { request as https } from 'node:https'
import { pipeline, Readable } from 'node:stream'
import type { ReadableStream as NodeStream } from 'node:stream/web'
import { reportError } from '../../context/report-error.ts'
import { basePath } from '../base-path.ts'
import { RELAYED } from './names.ts'

const PER_HOP = ['connection', 'keep-alive', 'transfer-encoding', 'upgrade', 'expect', 'accept-encoding']

/** Sends the visitor's request to the page it was meant for, with this body, or as a GET with none. */
export async function forward(request: Request, body?: ReadableStream | FormData): Promise<Response> {
  const method = body || request.method === 'HEAD' ? request.method : 'GET'
  const headers = new Headers(request.headers)
  for (const name of PER_HOP) headers.delete(name)
  headers.set(RELAYED, '1')
  if (!body || body instanceof FormData) {
    headers.delete('content-length')
    headers.delete('content-type')
  }
  const encoded = new Response(body)
  if (body instanceof FormData) headers.set('content-type', encoded.headers.get('content-type') ?? '')

  // After a rewrite the address is still the page's. Next reaches itself at this origin too.
  const { origin, pathname, search } = new URL(request.url)
  const url = `${process.env.__NEXT_PRIVATE_ORIGIN ?? origin}${basePath()}${pathname}${search}`
  try {
    return toResponse(await send(url, { method, headers }, encoded.body))
  } catch (error) {
    if (!request.signal.aborted) reportError(error)
    return new Response('The page could not be reached.', { status: 502 })
  }
}

/** Not `fetch`, which would replace the Host header. */
function send(
  url: string,
  { method, headers }: { method: string; headers: Headers },
  body: ReadableStream | null,
): Promise<IncomingMessage> {
  return new Promise((resolve, reject) => {
    // A connection of its own, since the server may close a pooled one just as it is used.
    const options = { method, headers: Object.fromEntries(headers), agent: false }
    const outgoing = (url.startsWith('https:') ? https : http)(url, options, resolve).on('error', reject)
    if (body) pipeline(Readable.fromWeb(body as NodeStream), outgoing, (error) => error && reject(error))
    else outgoing.end()
  })
}

function toResponse(message: IncomingMessage): Response {
  const { statusCode: status = 502, headersDistinct } = message
  const headers = Object.entries(headersDistinct)
    .filter(([name]) => !PER_HOP.includes(name))
    .flatMap(([name, values = []]) => values.map((value): [string, string] => [name, value]))
  const body = [204, 205, 304].includes(status) ? null : (Readable.toWeb(message) as ReadableStream)
  return new Response(body, { status, headers })
}
