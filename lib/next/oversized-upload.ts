import { Busboy } from '@fastify/busboy'
import { Readable } from 'node:stream'
import { pipeline } from 'node:stream/promises'
import type { ReadableStream } from 'node:stream/web'
import { OVERSIZE } from '../form/protocol.ts'

/** What is kept of a form. It is under Next's default limit, so the second POST always fits. */
const MOST_TEXT = 900_000
const NOT_FORWARDED =
  /^(content-length|content-encoding|host|connection|keep-alive|transfer-encoding|upgrade|expect|accept-encoding)$/

/**
 * A route handler for a form that was posted without JavaScript and is over the actions' body limit, which
 * Next would answer with an error page. It drops the files as they stream in and posts the rest to the page,
 * whose form then shows a message on the field. Rewrite such requests to it: see docs/forms.md.
 *
 * @example
 * export const POST = oversizedUpload
 */
export async function oversizedUpload(request: Request): Promise<Response> {
  const data = await withoutFiles(request).catch(() => undefined)
  // With no file dropped, posting it again could only come back here.
  if (!data?.has(OVERSIZE))
    return new Response('The form is too large. Go back and shorten it.', { status: 413 })

  // After a rewrite the address is still the page's. Next reaches itself at this origin too.
  const { origin, pathname, search } = new URL(request.url)
  const page = await fetch(`${process.env.__NEXT_PRIVATE_ORIGIN ?? origin}${pathname}${search}`, {
    method: 'POST',
    headers: forwarded(request.headers).filter(([name]) => name !== 'content-type'),
    body: data,
    redirect: 'manual',
  })
  return new Response(page.body, { status: page.status, headers: forwarded(page.headers) })
}

const forwarded = (headers: Headers) => [...headers].filter(([name]) => !NOT_FORWARDED.test(name))

async function withoutFiles({ headers, body }: Request): Promise<FormData> {
  const data = new FormData()
  const parser = new Busboy({
    headers: { 'content-type': headers.get('content-type') ?? '' },
    limits: { files: 100 },
  })
  let size = 0

  parser.on('field', (name, value = '') => {
    // A client that sends this itself would be sent round in a circle.
    if (typeof name !== 'string' || name === OVERSIZE) return
    // Each field also costs about 100 bytes of boundary and headers.
    size += 100 + Buffer.byteLength(name + value)
    if (size > MOST_TEXT) parser.destroy(new Error('The form holds too much text.'))
    else data.append(name, value)
  })
  parser.on('file', (name, file) => {
    file.on('error', (error) => parser.destroy(error))
    file.once('data', () => data.append(OVERSIZE, name))
  })

  await pipeline(Readable.fromWeb(body as ReadableStream), parser)
  return data
}
