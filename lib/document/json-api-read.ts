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
import { asSent, holdsResources } from './hypermedia.ts'
import { indexResources, member } from './json-api-index.ts'
import { keyOf } from './json-api-names.ts'

/** Many relationships can name one large resource, so a small body could unfold without end. */
const MAX_VALUES = 1_000_000

/** Turns `data` into a plain document, with each relationship filled in from the resources that came with it. */
export function readResources(shape: Shape, document: Document): unknown {
  const resourceFor = indexResources(document, MAX_VALUES)

  function read(shape: Shape, data: unknown, isLinkage: boolean): unknown {
    if (shape.kind === 'list') {
      return Array.isArray(data) ? data.map((each) => read(shape.item, each, isLinkage)) : data
    }
    if (!isPlainObject(data) || shape.kind === 'scalar' || shape.kind === 'map') return data
    // Primary data may be mere identifiers too, as at a relationship's own address.
    const isIdentifier = !data.attributes && !data.relationships
    const named = isLinkage || (isIdentifier && document.included) ? resourceFor(data) : undefined
    if (isLinkage && isIdentifier && !named && data.id == null && typeof data.type === 'string') {
      throw invalid('must have an "id", or the "lid" of an included resource')
    }
    return readResource(shape, named ?? data)
  }

  function readResource(shape: ObjectShape | ChoiceShape, resource: Document): Document {
    const { id, type } = resource
    const attributes = { ...tagByType(shape, type), ...member(resource, 'attributes') }
    const valueOf = (key: string) =>
      key === 'id' ? (id ?? undefined) : key === 'type' ? type : attributes[key]
    const object = variantOf(shape, valueOf)
    const keys = [...(shape.kind === 'choice' ? [shape.key] : []), ...object.properties.map(({ key }) => key)]
    const values: Document = {
      links: linksOf(resource),
      ...Object.fromEntries(keys.map((key) => [key, valueOf(key)])),
    }
    checkType(shape, object, type)

    for (const property of object.properties) {
      const { key, shape: inner, options } = property
      if (options.meta && Object.hasOwn(member(resource, 'meta'), key))
        values[key] = member(resource, 'meta')[key]
      // The sender chooses what is a relationship, so a nested object may come as one.
      const isResource =
        options.embedded || (values[key] === undefined && !options.readOnly && holdsResources(inner))
      const relationships = isResource ? member(resource, 'relationships') : {}
      try {
        if (Object.hasOwn(relationships, key))
          Object.assign(values, readRelationship(object, property, relationships[key]))
      } catch (error) {
        throw within(key, error)
      }
    }
    return shape.kind === 'choice' ? asSent(values, attributes) : values
  }

  function readRelationship(
    owner: ObjectShape,
    { key, shape, options }: Property,
    written: unknown,
  ): Document {
    // `{ "id": 1 }` in place of `{ "data": … }` would otherwise change nothing, and succeed.
    if (!isPlainObject(written) || ('id' in written && !('data' in written)))
      throw invalid('must be an object with "data"')
    const { data } = written
    if (data === undefined) return {}
    const foreignKey = keyOf(owner, options.foreignKey)
    if (!foreignKey)
      return data === null && owner.mirrored && !options.nullable ? {} : { [key]: read(shape, data, true) }
    if (data === null) return { [foreignKey]: null, ...(options.nullable && { [key]: null }) }

    const value = read(shape, data, true)
    const ids = [data].flat().map((each) => (isPlainObject(each) ? (each.id ?? resourceFor(each)?.id) : each))
    if (ids.every((id) => id != null))
      return { [key]: value, [foreignKey]: Array.isArray(data) ? ids : ids[0] }
    // A new resource has no id yet, so it counts only where it is parsed itself.
    if (options.readOnly) throw invalid('must name a stored resource by its "id"')
    return { [key]: value }
  }

  return read(shape, document.data, false)
}

/** A resource's own links, and where each of its relationships leads. */
function linksOf({ links, relationships }: Document): unknown {
  const related = Object.entries(isPlainObject(relationships) ? relationships : {}).flatMap(([key, each]) =>
    isPlainObject(each) && isPlainObject(each.links) && each.links.related ? [[key, each.links.related]] : [],
  )
  const all = { ...Object.fromEntries(related), ...(isPlainObject(links) && links) }
  return Object.keys(all).length > 0 ? all : undefined
}

/** A relationship or a sparse resource has no tag among its attributes, but its type may tell the variant. */
function tagByType(shape: ObjectShape | ChoiceShape, type: unknown): Document | undefined {
  if (shape.kind !== 'choice') return undefined
  const tags = [...shape.variants].flatMap(([tag, { plural }]) => (plural === type ? tag : []))
  return tags.length === 1 ? { [shape.key]: tags[0] } : undefined
}

function checkType(
  shape: ObjectShape | ChoiceShape,
  { plural, properties }: ObjectShape,
  type: unknown,
): void {
  if (typeof type !== 'string') throw new ParseError(`has a resource without a "type"`)
  if (shape.kind === 'choice' || type === plural || properties.some(({ key }) => key === 'type')) return
  throw new ParseError(`must be "${plural}"`, { reason: 'mismatch', path: 'type' })
}
