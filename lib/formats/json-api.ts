import type { Body, Format } from '../document/format.ts'
import { filled, renderLinked } from '../document/hypermedia.ts'
import { readErrors, writeErrors } from '../document/json-api-errors.ts'
import { includedPaths } from '../document/json-api-include.ts'
import { writeLinks } from '../document/json-api-links.ts'
import { readResources } from '../document/json-api-read.ts'
import { idInAddress, withIds } from '../document/json-api-request.ts'
import { writeResources } from '../document/json-api-write.ts'
import { parseBare } from '../representer/document.ts'
import { ParseError } from '../representer/errors.ts'
import type { Links } from '../representer/links.ts'
import { variantOf, type Document, type Shape } from '../representer/shape.ts'
import { inputOf } from '../representer/sides.ts'
import { isPlainObject } from '../support/plain-object.ts'
import { json } from './json.ts'

const jsonapi = { version: '1.1' }

/** JSON:API 1.1. It reads `include` and `fields[type]` from the call's `url`. */
export const jsonApi: Format<string> = {
  mediaType: 'application/vnd.api+json',
  parameters: ['profile'],

  render(representer, model, call = {}) {
    const { shape, document } = renderLinked(
      isClients(representer.shape) ? withIds(representer.shape) : representer.shape,
      model,
      call,
    )
    if (call.changes && isPlainObject(document)) document.id ??= idInAddress(shape, document, call.changes)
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
    // An answer may say that nothing is there, or hold only `meta`. A request may not.
    const isMetaOnly = !('data' in document) && !('errors' in document) && isPlainObject(document.meta)
    if (isClients(shape) && (document.data === null || isMetaOnly)) {
      if (!itemsOf(shape)) return document.data as never
      document.data = document.data === null ? [] : undefined
    }
    if (!('data' in document)) throw new ParseError('has no "data" member, which JSON:API requires')
    const { id = call.id } = isPlainObject(document.data) ? document.data : {}
    if (call.id !== undefined && (typeof id === 'number' ? String(id) : id) !== call.id) {
      throw new ParseError(`must be "${call.id}", as in the address`, { reason: 'mismatch', path: 'id' })
    }
    const input = inputOf(shape)
    const items = itemsOf(input)
    const data = readResources(items ?? input, document)
    const { meta, links } = document
    if (isPlainObject(data) && isPlainObject(links) && !declaresLinks(input))
      data.links = { ...links, ...(data.links as object) }
    return parseBare(shape, items ? { data, meta, links } : data, call) as never
  },

  checkQuery: ({ shape }, query) => void includedPaths(itemsOf(shape) ?? shape, query),

  problems: {
    render: (problem, about) =>
      JSON.stringify({ jsonapi, errors: writeErrors(problem, about && inputOf(about.shape)) }),
    parse: (body) => readErrors(decode(body).errors),
  },
}

/** Whether this is a client's side of a representer. */
function isClients(shape: Shape): boolean {
  if (shape.kind === 'choice') return [...shape.variants.values()].some(isClients)
  return shape.kind === 'object' ? shape.mirrored === true : shape.kind !== 'scalar' && isClients(shape.item)
}

const declaresLinks = (shape: Shape) =>
  (shape.kind !== 'object' && shape.kind !== 'choice') ||
  variantOf(shape, () => undefined).properties.some(({ key }) => key === 'links')

/** The list inside a page. */
const itemsOf = (shape: Shape) =>
  shape.kind === 'object' && shape.page ? shape.properties[0]?.shape : undefined

function decode(body: Body, charset?: string): Document {
  const document = json.decode(body, charset)
  if (isPlainObject(document)) return document
  throw new ParseError('must be an object')
}
