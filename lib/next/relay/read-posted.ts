import { Busboy } from '@fastify/busboy'
import { Readable } from 'node:stream'
import { pipeline } from 'node:stream/promises'
import type { ReadableStream as NodeStream } from 'node:stream/web'
import { DROPPED } from '../../form/protocol.ts'

/** What is kept of a form. It is under Next's default body limit, so it can always be posted again. */
const MAX_TEXT = 900_000
const MAX_FILES = 100

/** A form's text, with a note in place of each file. Undefined when it is malformed or too long. */
export async function readPosted(headers: Headers, body: ReadableStream): Promise<FormData | undefined> {
  const data = new FormData()
  let size = 0
  try {
    const parser = new Busboy({
      headers: { 'content-type': headers.get('content-type') ?? '' },
      limits: { files: MAX_FILES },
    })
    parser.on('field', (name, value = '') => {
      if (typeof name !== 'string') return
      // Each field also costs about 100 bytes of boundary and headers.
      size += 100 + Buffer.byteLength(name + value)
      if (size <= MAX_TEXT) data.append(name, value)
    })
    parser.on('file', (name, file) => {
      file.on('error', (error) => parser.destroy(error))
      file.once('data', () => data.append(DROPPED, name))
    })
    // To its end even when it is too long, or the connection's next request would wait behind the rest.
    await pipeline(Readable.fromWeb(body as NodeStream), parser)
    return size <= MAX_TEXT ? data : undefined
  } catch {
    return undefined
  }
}
