import type { Problem } from '../endpoint/problem.ts'

/**
 * A request's whole body, or a refusal as soon as it exceeds `maxBytes`, whatever Content-Length claims.
 * The rest is left for `afterBody`: cancelling it would leave a connection open that nobody reads.
 */
export async function readBody(
  { body }: Request,
  maxBytes: number,
): Promise<{ bytes: Uint8Array<ArrayBuffer> } | Problem> {
  const chunks: Uint8Array<ArrayBuffer>[] = []
  let size = 0
  const reader = body?.getReader()
  try {
    for (let read = await reader?.read(); read && !read.done; read = await reader?.read()) {
      size += read.value.length
      if (size > maxBytes)
        return { status: 413, title: 'Content Too Large', detail: `Send at most ${maxBytes} bytes.` }
      chunks.push(read.value)
    }
  } catch {
    // A caller that hangs up is not an error of the server's.
    return { status: 400, title: 'Bad Request', detail: 'The body broke off. Send it again.' }
  } finally {
    reader?.releaseLock()
  }
  return { bytes: new Uint8Array(await new Blob(chunks).arrayBuffer()) }
}
