import { LRUCache } from 'lru-cache'
import { isRead } from '../../document/response.ts'
import type { Handler } from '../route.ts'

const readers = new LRUCache<string, Handler>({ max: 1000 })

/**
 * The GET handler of a request's route, for handlers that are exported one by one. Next does not tell a handler of
 * its neighbours, so this is the one that last answered a GET there.
 */
export function seenReader(request: Request, params: object, handler: Handler): Handler | undefined {
  const route = routeOf(request, params)
  if (isRead(request)) readers.set(route, handler)
  return readers.get(route)
}

/** "/albums/7" is "/albums/[id]". */
function routeOf({ url }: Request, params: object): string {
  const names = new Map(Object.entries(params).map(([name, value]) => [value, `[${name}]`]))
  return new URL(url).pathname.replace(/[^/]+/g, (segment) => names.get(segment) ?? segment)
}
