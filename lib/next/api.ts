import type { Context } from '../context/context.ts'
import { etagsOf } from '../document/etag.ts'
import type { Format } from '../document/format.ts'
import { wantedFormat } from '../document/negotiate.ts'
import { mediaTypes, problemOf, readDocument } from '../document/request.ts'
import { documentResponse, refusalResponse } from '../document/response.ts'
import type { Problem } from '../endpoint/problem.ts'
import type { ContextOf, Flow } from '../operation/flow.ts'
import { toUri, underBasePath } from '../representer/address.ts'
import { isParseError } from '../representer/errors.ts'
import { renameErrors } from '../representer/paths.ts'
import { inputOf } from '../representer/sides.ts'
import type { Call, Representer, Types } from '../representer/types.ts'
import type { Awaitable } from '../support/awaitable.ts'
import { afterBody } from './after-body.ts'
import { basePath } from './base-path.ts'
import { withConditions } from './conditions/conditions.ts'
import { isProbe } from './conditions/current-tags.ts'
import { seenReader } from './conditions/seen-readers.ts'
import { publicUrl } from './public-url.ts'
import { route, type Handler, type RouteOptions } from './route.ts'

/** Asks for `value` when the context's `model` is not what the representer renders. */
type Renderable<Op extends Flow, Of extends Types> =
  ContextOf<Op> extends { model: Of['model'] }
    ? unknown
    : unknown extends Of['model']
      ? unknown
      : { value: unknown }

type Protocol<Op extends Flow> = Omit<RouteOptions<Op>, 'params' | 'respond' | 'problem'>

interface Settings extends Omit<Protocol<Flow>, 'ends'> {
  /** The first is the default. */
  formats: readonly Format[]
  /** The largest request body. The default is 256 KiB. */
  maxBytes?: number
  /** The run-time options that every representer is given. */
  options?: (context: Context) => object
}

export interface Documents<Op extends Flow, Of extends Types> {
  /** Parses the request's body into `params`. Without it, `params` is the query. */
  parse?: Representer
  /** Renders the answer. Without it, a success is 204. */
  render?: Representer<Of>
  /** What to render. The default is the context's `model`. */
  value?: (context: ContextOf<Op>) => Awaitable<NoInfer<Of['model']>>
  /** Makes a success 201, with this address. */
  location?: (context: ContextOf<Op>) => string
}

/** The formats that each handler speaks, for `methods()` to refuse in. */
export const formatsOf = new WeakMap<object, readonly Format[]>()

/**
 * Settles what all routes of an API share, and gives the function that makes each of them. A route is a `route()`
 * that reads and writes documents in the formats that Content-Type and Accept name.
 *
 * @example
 * const serve = api({ formats: [json, hal] })
 * export const GET = serve(ShowAlbum, { render: AlbumRepresenter })
 */
export function api({ formats, maxBytes = 256 * 1024, options, ...shared }: Settings) {
  return <Op extends Flow, Of extends Types>(
    operation: Op,
    own = {} as Documents<Op, Of> & Protocol<Op> & NoInfer<Renderable<Op, Of>>,
  ) => {
    const { parse, render, value = ({ model }: { model?: unknown }) => model, location } = own
    const protocol = { ...shared, ...own }

    const answer: Handler = async (request, segments) => {
      const url = publicUrl(request)
      const format = wantedFormat(request, formats)
      const refuse = (problem: Problem) => refusalResponse(problem, format, parse)

      // An answer that cannot be given has to be refused before the operation writes anything.
      const obstacle = render && obstacleTo(render, format, url)
      if (obstacle) return afterBody(request, refuse(obstacle))

      // Parsing needs the run-time options too, and this is the last step before it that sees the context.
      const call: Call = { url, basePath: basePath() }
      function authorize(context: Context & { request: Request }) {
        call.options = options?.(context)
        return protocol.authorize ? protocol.authorize(context) : true
      }

      async function params() {
        if (!parse) return url.searchParams
        const { id } = ((await segments?.params) ?? {}) as { id?: string }
        const read = await readDocument(request, parse, { ...call, formats, maxBytes, id })
        return 'params' in read ? read.params : refuse(read)
      }

      async function respond(context: ContextOf<Op>) {
        const given = location?.(context)
        const address = given && toUri(underBasePath(given, call))
        if (!render || !format) {
          return new Response(
            null,
            address ? { status: 201, headers: { Location: address } } : { status: 204 },
          )
        }
        const model = await value(context as never)
        const write = (each: Format) => each.render(render, model, call)
        if (isProbe(request)) return new Response(null, { headers: { ETag: await etagsOf(formats, write) } })
        return documentResponse(request, write(format), { format, location: address })
      }

      // The operation knows the model's names, and the caller only the document's.
      const problem = (found: Problem) =>
        refuse(parse ? renameErrors(found, inputOf(parse.shape), 'key') : found)

      return route(operation, { ...protocol, authorize, params, respond, problem })(request, segments)
    }

    const handler: Handler = async (request, segments) => {
      const get = seenReader(request, (await segments?.params) ?? {}, answer)
      const read = get && ((probe: Request) => get(probe, segments))
      const response = await withConditions(request, read, () => answer(request, segments))
      response.headers.append('Vary', 'Accept')
      return response
    }
    formatsOf.set(handler, formats)
    return handler
  }

  function obstacleTo(representer: Representer, format: Format | undefined, url: URL): Problem | undefined {
    if (!format)
      return { status: 406, title: 'Not Acceptable', detail: `Accept one of ${mediaTypes(formats)}.` }
    try {
      format.checkQuery?.(representer, url.searchParams)
    } catch (error) {
      if (!isParseError(error)) throw error
      return problemOf(error)
    }
  }
}
