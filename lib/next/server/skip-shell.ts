import type { IncomingMessage } from 'node:http'

interface PageCache {
  get(key: string, about?: { kind?: string }): Promise<unknown>
}

const META = Symbol.for('NextInternalRequestMeta')

/**
 * With Cache Components, Next before 16.5 answers a form without JavaScript by resuming the page's prerendered
 * shell, and React then never gets the action's answer. So this request finds no shell, and is drawn whole.
 */
export function skipShell(request: IncomingMessage): void {
  let cache: PageCache | undefined
  // Next keeps its notes on a request in this object, the request's own view of the page cache among them.
  const meta = Reflect.get(request, META) ?? {}
  Object.defineProperty(meta, 'incrementalCache', {
    configurable: true,
    enumerable: true,
    get: () => cache,
    set(given: PageCache | undefined) {
      const get = given?.get?.bind(given)
      if (given && get)
        given.get = async (key, about) => (about?.kind === 'APP_PAGE' ? null : get(key, about))
      cache = given
    },
  })
  Reflect.set(request, META, meta)
}
