import * as cache from 'next/cache'
import { connection } from 'next/server'

// What differs among the releases of Next that Cellway supports.

export const hasCacheComponents = () => Boolean(process.env.__NEXT_CACHE_COMPONENTS)

/** Keeps what follows out of a prerender and a prefetch. Older releases lack `io`. */
export async function atRequestTime(): Promise<void> {
  const io: typeof cache.io | undefined = Reflect.get(cache, 'io')
  if (io) await io()
  else if (hasCacheComponents()) await connection()
}

/** With Cache Components, Next 16.0 drops the page that comes with an action's redirect, and fetches it again. */
export function isDiscardedRender(headers: Pick<Headers, 'has'>): boolean {
  const isFirst16 = Boolean(process.env.__NEXT_CLIENT_SEGMENT_CACHE)
  return isFirst16 && hasCacheComponents() && headers.has('x-next-revalidated-tags')
}
