import type { Format } from '../document/format.ts'
import { charsetOf } from '../document/text.ts'
import { json } from '../formats/json.ts'
import { fromShape } from '../representer/document.ts'
import { isParseError } from '../representer/errors.ts'
import type { Links } from '../representer/links.ts'
import { renameErrors } from '../representer/paths.ts'
import { mirrorOf } from '../representer/sides.ts'
import type { Representer, Types } from '../representer/types.ts'
import { ApiError } from './errors.ts'
import { addressOf, adoptLinks } from './follow.ts'
import { readProblem } from './read-problem.ts'
import { homeOf, send, type Connection } from './send.ts'
import type { LinkValues } from './template.ts'

type Init = Pick<RequestInit, 'headers' | 'signal' | 'cache'>

/** Gives undefined when the answer holds no resource. */
type Write = <Of extends Types>(
  representer: Representer<Of>,
  url: string | URL,
  values: NoInfer<Of['input']>,
  init?: Init,
) => Promise<Of['view'] | undefined>

export interface Client {
  get<Of extends Types>(representer: Representer<Of>, url: string | URL, init?: Init): Promise<Of['view']>
  post: Write
  put: Write
  patch: Write
  delete(url: string | URL, init?: Init): Promise<void>
  /** Gets what a resource links to. `values` fill in a templated link. */
  follow<Of extends Types>(
    representer: Representer<Of>,
    resource: { links?: Links } | readonly unknown[],
    rel: string,
    values?: LinkValues,
  ): Promise<Of['view']>
}

/**
 * Talks to an API through the representers that the API itself uses. A failed request throws an `ApiError`.
 *
 * @example
 * const api = client({ baseUrl: 'https://example.com', format: hal, auth: { token } })
 * const album = await api.get(AlbumRepresenter, '/api/albums/1')
 * const artist = await api.follow(ArtistRepresenter, album, 'artist')
 */
export function client({ format = json, ...connection }: Connection & { format?: Format } = {}): Client {
  async function call(
    method: string,
    url: string | URL,
    init: Init = {},
    type?: Representer,
    values?: unknown,
  ) {
    const mirror = type && fromShape(mirrorOf(type.shape))
    const address = new URL(url, homeOf(connection))
    const changes = method === 'POST' ? undefined : address
    const body = mirror && values !== undefined ? format.render(mirror, values, { changes }) : undefined
    const headers = new Headers(init.headers)
    headers.set('accept', format.mediaType)
    if (body) headers.set('content-type', format.mediaType)

    const sent = await send(address, { ...init, method, headers, body }, connection)
    const { request, response } = sent
    const { status } = response
    try {
      const bytes = new Uint8Array(await response.arrayBuffer())
      if (!response.ok) {
        const problem = readProblem(response, bytes, format)
        throw new ApiError(request, mirror ? renameErrors(problem, mirror.shape, 'name') : problem)
      }
      if (!mirror || (bytes.length === 0 && method !== 'GET')) return undefined

      const resource = format.parse(mirror, bytes, { charset: charsetOf(response.headers) })
      adoptLinks(resource, mirror.shape, response, sent.url)
      return method === 'GET' ? resource : (resource ?? undefined)
    } catch (cause) {
      if (cause instanceof ApiError || init.signal?.aborted) throw cause
      if (isParseError(cause))
        throw new ApiError(request, { status, title: cause.message }, { kind: 'unreadable', cause })
      throw new ApiError(request, { status, title: 'The answer was cut off' }, { kind: 'network', cause })
    }
  }

  const write = (method: string) => (type: Representer, url: string | URL, values: unknown, init?: Init) =>
    call(method, url, init, type, values)

  return {
    get: (type, url, init) => call('GET', url, init, type),
    post: write('POST'),
    put: write('PUT'),
    patch: write('PATCH'),
    delete: async (url, init) => void (await call('DELETE', url, init)),
    follow: async (type, resource, rel, values = {}) =>
      call(
        'GET',
        addressOf((resource as { links?: Links }).links, rel, values, homeOf(connection)),
        {},
        type,
      ),
  }
}
