import { invalid, ParseError, within } from '../representer/errors.ts'
import {
  variantOf,
  type ChoiceShape,
  type Document,
  type ObjectShape,
  type Property,
  type Shape,
} from '../representer/shape.ts'
import { isPlainObject } from '../support/plain-object.ts'
import { asSent, holdsResources, mapItems } from './hypermedia.ts'
import { quoted, relsNamed } from './rels.ts'

/** Turns a HAL document into the plain document that it stands for. */
export function readHal(shape: Shape, written: unknown): unknown {
  if (!isPlainObject(written)) return read(shape, written)
  if (shape.kind === 'list') return read(shape, listIn(written, shape.item))
  const { _links, ...entries } = written
  return read(shape, shape.kind === 'map' && isLinks(_links) ? entries : written)
}

export const relOf = (item: Shape) => (item.kind === 'object' ? item.plural : 'items')

function read(shape: Shape, value: unknown): unknown {
  if (shape.kind === 'list' || shape.kind === 'map') return mapItems(value, (each) => read(shape.item, each))
  return shape.kind === 'scalar' || !isPlainObject(value) ? value : readResource(shape, value)
}

function readResource(shape: ObjectShape | ChoiceShape, resource: Document): Document {
  const { properties, page } = variantOf(shape, (key) => resource[key])
  if (page) {
    return {
      links: resource._links,
      meta: resource,
      data: listIn(resource, page.item).map((each) => read(page.item, each)),
    }
  }
  const document: Document = { links: resource._links }
  for (const property of properties) {
    try {
      document[property.key] = read(property.shape, valueOf(property, resource))
    } catch (error) {
      throw within(property.key, error)
    }
  }
  return shape.kind === 'choice' ? asSent(document, resource) : document
}

/** The sender chooses what to embed, so a resource is taken from either place. */
function valueOf({ key, shape, options }: Property, resource: Document): unknown {
  const isResource = options.embedded || (resource[key] === undefined && holdsResources(shape))
  if (!isResource || resource._embedded === undefined) return resource[key]
  const embedded = embeddedIn(resource)
  const rel = only(relsNamed(key, Object.keys(embedded)))
  if (rel === undefined) return resource[key]

  // HAL lets one resource be written alone or as a list of one.
  const value = embedded[rel]
  if (value === null) return resource[key] ?? (options.nullable ? null : undefined)
  if (shape.kind === 'list') return isPlainObject(value) ? [value] : value
  return Array.isArray(value) && value.length === 1 && holdsResources(shape) ? value[0] : value
}

/** A collection's items. Servers leave an empty list out, so it takes a sign of items elsewhere to refuse one. */
function listIn(collection: Document, item: Shape): unknown[] {
  const own = item.kind === 'object' ? [item.plural, item.name, `${item.name}List`] : []
  const names = [...own, 'items', 'item']
  const named = (members: Document) =>
    names.map((name) => relsNamed(name, Object.keys(members))).find((rels) => rels.length > 0) ?? []

  const embedded = embeddedIn(collection)
  const rel = only(named(embedded))
  if (rel !== undefined) return [embedded[rel] ?? []].flat()
  const inState = [...names, 'data'].map((name) => collection[name]).find(Array.isArray)
  if (inState) return inState

  const others = Object.keys(embedded).filter((each) => !isEmptyList(embedded[each]))
  if (others.length > 0) throw new ParseError(`embeds ${quoted(others)}, where "${relOf(item)}" was expected`)
  const links = isPlainObject(collection._links) ? collection._links : {}
  const linked = named(links).filter((each) => Array.isArray(links[each]) && !isEmptyList(links[each]))
  if (linked.length > 0) throw new ParseError(`links to its ${quoted(linked)}, but does not embed them`)
  return []
}

function only(rels: string[]): string | undefined {
  if (rels.length > 1) throw invalid(`is embedded more than once, as ${quoted(rels)}`)
  return rels[0]
}

function embeddedIn({ _embedded }: Document): Document {
  if (isPlainObject(_embedded)) return _embedded
  // PHP writes an empty object as a list.
  if (_embedded == null || isEmptyList(_embedded)) return {}
  throw new ParseError('has "_embedded" that is not an object')
}

const isEmptyList = (value: unknown) => Array.isArray(value) && value.length === 0

const isLinks = (value: unknown) =>
  isPlainObject(value) &&
  Object.values(value)
    .flat()
    .some((link) => isPlainObject(link) && 'href' in link)
