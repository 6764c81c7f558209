const MAX_DISCARDED_BYTES = 64 * 1024 * 1024
const DISCARD_SECONDS = 10

/**
 * Holds an answer back until what is left of the request's body has been read and dropped. Otherwise a caller
 * that is still sending gets a reset instead of the answer, or its next request waits behind the unread bytes.
 */
export async function afterBody({ body }: Request, response: Response): Promise<Response> {
  if (!body || body.locked || body === response.body || (await discard(body))) return response
  const last = new Response(response.body, response)
  last.headers.set('Connection', 'close')
  return last
}

/** Whether the body came to its end within the limits. */
async function discard(body: ReadableStream<Uint8Array>): Promise<boolean> {
  const reader = body.getReader()
  // Releasing the lock fails the read that is waiting.
  const timer = setTimeout(() => reader.releaseLock(), DISCARD_SECONDS * 1000)
  try {
    for (let size = 0; size <= MAX_DISCARDED_BYTES;) {
      const { done, value } = await reader.read()
      if (done) return true
      size += value.length
    }
    return false
  } catch {
    return false
  } finally {
    clearTimeout(timer)
  }
}
