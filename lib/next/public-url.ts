import { basePath } from './base-path.ts'

/** The address that the caller asked for. Only the edge runtime leaves the base path in it, and says so. */
export function publicUrl(request: Request & { nextUrl?: { basePath: string } }): URL {
  const url = new URL(request.url)
  if (basePath() && !request.nextUrl?.basePath) url.pathname = basePath() + url.pathname.replace(/^\/$/, '')
  return url
}
