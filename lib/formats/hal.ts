import type { Format } from '../document/format.ts'
import { readHal, relOf } from '../document/hal-read.ts'
import { filled, mapItems, renderLinked } from '../document/hypermedia.ts'
import { toUri } from '../representer/address.ts'
import { parseBare } from '../representer/document.ts'
import { mapLinks, type Links } from '../representer/links.ts'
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
    return parseBare(shape, readHal(inputOf(shape), json.decode(body, call.charset)), call) as never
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
  const _links = links.length > 0 ? mapLinks(value.links as Links, toUri) : undefined
  return { ...filled({ _links }), ...state, ...filled({ _embedded }) }
}
