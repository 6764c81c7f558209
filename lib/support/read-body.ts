/**
 * A request's whole body, or undefined as soon as it exceeds `maxBytes`, whatever Content-Length claims.
 * The rest is left for `afterBody`: cancelling it would leave a connection open that nobody reads.
 */
export async function readBody(
  request: Request,
  maxBytes: number,
): Promise<Uint8Array<ArrayBuffer> | undefined> {
  const chunks: Uint8Array<ArrayBuffer>[] = []
  let size = 0
  const reader = request.body?.getReader()
  for (let read = await reader?.read(); read && !read.done; read = await reader?.read()) {
    size += read.value.length
    if (size > maxBytes) return void reader?.releaseLock()
    chunks.push(read.value)
  }
  return new Uint8Array(await new Blob(chunks).arrayBuffer())
}
