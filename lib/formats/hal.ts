import type { Format } from '../document/format.ts'
import { asSent, filled, renderLinked } from '../document/hypermedia.ts'
import { parseBare } from '../representer/document.ts'
import { variantOf, type Document, type Shape } from '../representer/shape.ts'
import { inputOf } from '../representer/sides.ts'
import { isPlainObject } from '../support/plain-object.ts'
import { json } from './json.ts'

export const hal: Format<string> = {
  mediaType: 'application/hal+json',
  render(representer, model, call = {}) {
    const { shape, document } = renderLinked(representer.shape, model, call)
    const written = write(shape, document)
    // A HAL document is always an object, so a bare list is embedded in one.
    return JSON.stringify(shape.kind === 'list' ? { _embedded: { [relOf(shape.item)]: written } } : written)
  },
  parse({ shape }, body, call = {}) {
    const input = inputOf(shape)
    const written = json.decode(body, call.charset)
    const bare = input.kind === 'list' && isPlainObject(written) ? embeddedList(written, input.item) : written
    return parseBare(shape, read(input, bare), call) as never
  },
}

function write(shape: Shape, value: unknown): unknown {
  if (shape.kind === 'list' || shape.kind === 'map') return mapItems(value, (each) => write(shape.item, each))
  if (shape.kind === 'scalar' || !isPlainObject(value)) return value

  const { properties, links, page } = variantOf(shape, (key) => value[key])
  const state: Document = {}
  const _embedded: Document = {}
  for (const { key, shape: inner, options } of properties) {
    if (!Object.hasOwn(value, key)) continue
    const written = write(inner, value[key])
    if (page && key === 'data') _embedded[relOf(page.item)] = written
    else if (page) Object.assign(state, written)
    // `_embedded` holds only resources, so a null stays with the state.
    else (options.embedded && written !== null ? _embedded : state)[key] = written
  }
  const _links = links.length > 0 ? (value.links as Document) : undefined
  return { ...filled({ _links }), ...state, ...filled({ _embedded }) }
}

function read(shape: Shape, value: unknown): unknown {
  if (shape.kind === 'list' || shape.kind === 'map') return mapItems(value, (each) => read(shape.item, each))
  if (shape.kind === 'scalar' || !isPlainObject(value)) return value

  const { properties, page } = variantOf(shape, (key) => value[key])
  const state = page ? { data: embeddedList(value, page.item), meta: value } : value
  const document: Document = { links: value._links }
  for (const { key, shape: inner, options } of properties) {
    const embedded = options.embedded ? embeddedIn(value)[key] : undefined
    // HAL lets a list of one be written as that one.
    const given = inner.kind === 'list' && isPlainObject(embedded) ? [embedded] : embedded
    document[key] = read(inner, given ?? (state as Document)[key])
  }
  return shape.kind === 'choice' ? asSent(document, value) : document
}

function mapItems(value: unknown, change: (item: unknown) => unknown): unknown {
  if (Array.isArray(value)) return value.map(change)
  if (!isPlainObject(value)) return value
  return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, change(each)]))
}

const relOf = (item: Shape) => (item.kind === 'object' ? item.plural : 'items')
const embeddedIn = ({ _embedded }: Document): Document => (isPlainObject(_embedded) ? _embedded : {})

function embeddedList(resource: Document, item: Shape): unknown[] {
  const list = embeddedIn(resource)[relOf(item)] ?? []
  return Array.isArray(list) ? list : [list]
}
