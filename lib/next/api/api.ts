import type { Context } from '../../context/context.ts'
import { etagsOf } from '../../document/etag.ts'
import type { Format } from '../../document/format.ts'
import { wantedFormat } from '../../document/negotiate.ts'
import { mediaTypes, problemOf, readDocument } from '../../document/request.ts'
import { documentResponse } from '../../document/response.ts'
import type { Problem } from '../../endpoint/problem.ts'
import type { Flow } from '../../operation/flow.ts'
import { toUri, underBasePath } from '../../representer/address.ts'
import { isParseError } from '../../representer/errors.ts'
import { renameErrors } from '../../representer/paths.ts'
import { inputOf } from '../../representer/sides.ts'
import type { Call, Representer } from '../../representer/types.ts'
import { afterBody } from '../after-body.ts'
import { basePath } from '../base-path.ts'
import { withConditions } from '../conditions/conditions.ts'
import { isProbe } from '../conditions/current-tags.ts'
import { seenReader } from '../conditions/seen-readers.ts'
import { publicUrl } from '../public-url.ts'
import { route, type Handler } from '../route.ts'
import { type Cors, corsOf, preflightFor } from './cors.ts'
import { refuser, steeredResponse } from './refusal.ts'
import type { Authenticating, Route, Serve, Settings } from './types.ts'

/** What `methods()` needs to answer in a handler's place. */
export interface Manners extends Pick<Settings, 'formats' | 'problem'> {
  cors?: Cors
}

export const mannersOf = new WeakMap<object, Manners>()

/**
 * Settles what all routes of an API share, and gives the function that makes each of them. A route is a `route()`
 * that reads and writes documents in the formats that Content-Type and Accept name.
 *
 * @example
 * const serve = api({ formats: [json, hal] })
 * export const GET = serve(ShowAlbum, { render: AlbumRepresenter })
 */
export function api<Shared = unknown>(settings: Settings & Authenticating<Shared>): Serve<Shared> {
  return (operation, own) => serve(operation, { ...settings, ...(own as Route) })
}

function serve(operation: Flow, settings: Settings & Route): Handler {
  const { formats, maxBytes = 256 * 1024, options, parse, render, location } = settings
  const { value = ({ model }: { model?: unknown }) => model } = settings
  const cors = settings.cors ? corsOf(settings.cors) : undefined

  const answer: Handler = async (request, segments) => {
    const url = publicUrl(request)
    const format = wantedFormat(request, formats)
    const refuse = refuser(request, settings.problem, format, parse)

    // An answer that cannot be given has to be refused before the operation writes anything.
    const obstacle = render && (format ? badQuery(render, format, url) : notAcceptable(formats))
    if (obstacle) return afterBody(request, await refuse(obstacle))

    // Parsing needs the run-time options too, and this is the last step before it that sees the context.
    const call: Call = { url, basePath: basePath() }
    function authorize(context: Context & { request: Request }) {
      call.options = options?.(context)
      return settings.authorize ? settings.authorize(context) : true
    }

    async function params() {
      if (!parse) return url.searchParams
      const { id } = ((await segments?.params) ?? {}) as { id?: string }
      const read = await readDocument(request, parse, { ...call, formats, maxBytes, id })
      return 'params' in read ? read.params : refuse(read)
    }

    async function respond(context: object) {
      const given = location?.(context as never)
      const address = given && toUri(underBasePath(given, call))
      if (!render || !format) {
        return new Response(null, address ? { status: 201, headers: { Location: address } } : { status: 204 })
      }
      const model = await value(context as never)
      const write = (each: Format) => each.render(render, model, call)
      if (isProbe(request)) return new Response(null, { headers: { ETag: await etagsOf(formats, write) } })
      return documentResponse(request, write(format), { format, location: address, refuse })
    }

    // The operation knows the model's names, and the caller only the document's.
    const problem = (found: Problem) =>
      refuse(parse ? renameErrors(found, inputOf(parse.shape), 'key') : found)

    return route(operation, { ...settings, authorize, params, respond, problem })(request, segments)
  }

  const checked: Handler = async (request, segments) => {
    const get = seenReader(request, (await segments?.params) ?? {}, answer)
    const read = get && ((probe: Request) => get(probe, segments))
    const response = await withConditions(request, read, () => answer(request, segments))
    response.headers.append('Vary', 'Accept')
    return response
  }

  const handler: Handler = async (request, segments) => {
    if (!cors) return checked(request, segments)
    if (preflightFor(request)) return cors.preflight(request)
    return cors.share(request, await checked(request, segments).catch(steeredResponse))
  }
  mannersOf.set(handler, { formats, problem: settings.problem, cors })
  return handler
}

const notAcceptable = (formats: readonly Format[]): Problem => ({
  status: 406,
  title: 'Not Acceptable',
  detail: `Accept one of ${mediaTypes(formats)}.`,
})

function badQuery(representer: Representer, format: Format, url: URL): Problem | undefined {
  try {
    format.checkQuery?.(representer, url.searchParams)
  } catch (error) {
    if (!isParseError(error)) throw error
    return problemOf(error)
  }
}
