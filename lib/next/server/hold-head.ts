import type { IncomingMessage, ServerResponse } from 'node:http'

/** What replaces a plain 200, if it is set before the page's first bytes are written. */
export interface Head {
  status?: number
  location?: string
}

type Send = (chunk?: unknown, ...rest: unknown[]) => unknown

/** How Next starts the document that it sends when a page throws. Only a script draws anything in it. */
const BLANK_PAGE = '<html id="__next_error__"'

/**
 * Keeps the status and headers of an HTML response back until it has its first bytes. With Cache Components, Next
 * sends them with the prerendered shell even when that is empty, and the page's 404 or redirect then comes too late.
 * If those bytes start a blank page, it gets the `notice` for its status.
 */
export function holdHead(
  request: IncomingMessage,
  response: ServerResponse,
  wanted: Head,
  notice: (status: number) => string,
): void {
  const { setHeader } = response
  let isHeld = false
  // Not at once: Next's compression wraps the response later, and would hand these wrappers gzipped bytes.
  response.setHeader = (name, value) => {
    if (!isHeld && name.toLowerCase() === 'content-type' && String(value).startsWith('text/html')) {
      isHeld = true
      hold()
    }
    return setHeader.call(response, name, value)
  }

  function hold(): void {
    const { write, end, flushHeaders } = response
    const { method } = request
    // Next would answer a HEAD without waiting for the page. Node still leaves the body out.
    if (method === 'HEAD' && response.hasHeader('x-nextjs-postponed')) request.method = 'GET'
    let hasStarted = false
    let isBlank = false

    function pass(chunk: unknown): unknown {
      if (!hasStarted) {
        hasStarted = true
        request.method = method
        if (wanted.status && response.statusCode === 200 && !response.headersSent) {
          response.statusCode = wanted.status
          if (wanted.location) response.setHeader('Location', wanted.location)
        }
        isBlank = response.statusCode >= 400 && bytesOf(chunk).subarray(0, 100).includes(BLANK_PAGE)
      }
      const mended = isBlank && withNotice(bytesOf(chunk))
      if (!mended) return chunk
      isBlank = false
      return mended
    }

    function withNotice(bytes: Buffer): Buffer | undefined {
      const at = bytes.indexOf('<body>') + '<body>'.length
      if (at < '<body>'.length) return undefined
      // An answer that the relay passes on has its notice already.
      if (bytes.indexOf('<noscript>', at) === at) return bytes
      if (response.hasHeader('content-length')) {
        if (response.headersSent) return bytes
        response.removeHeader('content-length')
      }
      const added = Buffer.from(`<noscript>${notice(response.statusCode)}</noscript>`)
      return Buffer.concat([bytes.subarray(0, at), added, bytes.subarray(at)])
    }

    const wrappers: Record<string, Send> = {
      flushHeaders: () => hasStarted && flushHeaders.call(response),
      write: (chunk, ...rest) =>
        // A callback has to be called, so only a bare empty write is dropped.
        (!hasStarted && rest.length === 0 && (chunk as Uint8Array).length === 0) ||
        (write as Send).call(response, pass(chunk), ...rest),
      end: (chunk, ...rest) => (end as Send).call(response, pass(chunk), ...rest),
    }
    Object.assign(response, wrappers)
  }
}

const bytesOf = (chunk: unknown) =>
  typeof chunk === 'string' || chunk instanceof Uint8Array ? Buffer.from(chunk as string) : Buffer.alloc(0)
