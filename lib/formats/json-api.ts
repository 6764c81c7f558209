import type { Body, Format } from '../document/format.ts'
import { filled, renderLinked } from '../document/hypermedia.ts'
import { readErrors, writeErrors } from '../document/json-api-errors.ts'
import { includedPaths } from '../document/json-api-include.ts'
import { readResources } from '../document/json-api-read.ts'
import { writeLinks, writeResources } from '../document/json-api-write.ts'
import { parseBare } from '../representer/document.ts'
import { ParseError } from '../representer/errors.ts'
import type { Links } from '../representer/links.ts'
import type { Document, Shape } from '../representer/shape.ts'
import { inputOf } from '../representer/sides.ts'
import { isPlainObject } from '../support/plain-object.ts'
import { json } from './json.ts'

const jsonapi = { version: '1.1' }

/** JSON:API 1.1. It reads `include` and `fields[type]` from the call's `url`. */
export const jsonApi: Format<string> = {
  mediaType: 'application/vnd.api+json',
  parameters: ['profile'],

  render(representer, model, call = {}) {
    const { shape, document } = renderLinked(representer.shape, model, call)
    // A client has to say which resource it changes, even when the id is read-only.
    if (shape.kind === 'object' && shape.mirrored) (document as Document).id ??= (model as Document).id
    const items = itemsOf(shape)
    const page = items ? (document as { data: unknown; meta: object; links: Links }) : undefined
    const query = call.url?.searchParams ?? new URLSearchParams()
    return JSON.stringify({
      jsonapi,
      ...writeResources(items ?? shape, page ? page.data : document, query),
      ...filled({ meta: { ...page?.meta, ...call.meta }, links: writeLinks(page?.links) }),
    })
  },

  parse({ shape }, body, call = {}) {
    const document = decode(body, call.charset)
    if (!('data' in document)) throw new ParseError('has no "data" member, which JSON:API requires')
    const { id = call.id } = isPlainObject(document.data) ? document.data : {}
    if (call.id !== undefined && (typeof id === 'number' ? String(id) : id) !== call.id) {
      throw new ParseError(`must be "${call.id}", as in the address`, { reason: 'mismatch', path: 'id' })
    }
    const input = inputOf(shape)
    const items = itemsOf(input)
    const data = readResources(items ?? input, document)
    return parseBare(
      shape,
      items ? { data, meta: document.meta, links: document.links } : data,
      call,
    ) as never
  },

  checkQuery: ({ shape }, query) => void includedPaths(itemsOf(shape) ?? shape, query),

  problems: {
    render: (problem, about) =>
      JSON.stringify({ jsonapi, errors: writeErrors(problem, about && inputOf(about.shape)) }),
    parse: (body) => readErrors(decode(body).errors),
  },
}

/** The list inside a page. */
const itemsOf = (shape: Shape) =>
  shape.kind === 'object' && shape.page ? shape.properties[0]?.shape : undefined

function decode(body: Body, charset?: string): Document {
  const document = json.decode(body, charset)
  if (isPlainObject(document)) return document
  throw new ParseError('must be an object')
}
