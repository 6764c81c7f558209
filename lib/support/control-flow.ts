const DIGESTS = /^(NEXT_|DYNAMIC_SERVER_USAGE|BAILOUT_TO_CLIENT_SIDE_RENDERING|HANGING_PROMISE_REJECTION)/

/** Whether Next threw this to steer the response, as `redirect()` and `notFound()` do. Never swallow one. */
export function isControlFlow(error: unknown): boolean {
  const digest = (error as { digest?: unknown } | null | undefined)?.digest
  return typeof digest === 'string' && DIGESTS.test(digest)
}

export const isNotFound = (error: unknown) =>
  (error as { digest?: unknown } | null | undefined)?.digest === 'NEXT_HTTP_ERROR_FALLBACK;404'
