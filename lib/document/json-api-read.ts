import { invalid, ParseError, within } from '../representer/errors.ts'
import {
  variantOf,
  type ChoiceShape,
  type Document,
  type ObjectShape,
  type Shape,
} from '../representer/shape.ts'
import { isPlainObject } from '../support/plain-object.ts'
import { asSent } from './hypermedia.ts'
import { keyOf, nameOf } from './json-api-names.ts'

/** Many relationships can name one large resource, so a small body could unfold without end. */
const MAX_VALUES = 1_000_000

/** Turns `data` into a plain document, with each relationship filled in from the resources that came with it. */
export function readResources(shape: Shape, { data, included }: Document): unknown {
  const resources = [data, included].flat().filter(isPlainObject)
  const known = new Map(resources.map((resource) => [nameOf(resource), resource]))
  let unfolded = 0

  function read(shape: Shape, data: unknown, isLinkage: boolean): unknown {
    if (shape.kind === 'list') {
      return Array.isArray(data) ? data.map((each) => read(shape.item, each, isLinkage)) : data
    }
    if (!isPlainObject(data) || shape.kind === 'scalar' || shape.kind === 'map') return data
    const named = isLinkage ? known.get(nameOf(data)) : undefined
    if (named && (unfolded += countValues(named)) > MAX_VALUES) {
      throw new ParseError(`unfolds to more than ${MAX_VALUES} values`)
    }
    return readResource(shape, named ?? data)
  }

  function readResource(shape: ObjectShape | ChoiceShape, resource: Document): Document {
    const { id, type, links } = resource
    const attributes = { ...tagByType(shape, type), ...member(resource, 'attributes') }
    const valueOf = (key: string) => (key === 'id' ? id : key === 'type' ? type : attributes[key])
    const object = variantOf(shape, valueOf)
    const keys = [...(shape.kind === 'choice' ? [shape.key] : []), ...object.properties.map(({ key }) => key)]
    const values: Document = { links, ...Object.fromEntries(keys.map((key) => [key, valueOf(key)])) }
    checkType(shape, object, type)

    for (const { key, shape: inner, options } of object.properties) {
      if (options.meta) values[key] = member(resource, 'meta')[key]
      const relationship = options.embedded ? member(resource, 'relationships')[key] : undefined
      if (relationship === undefined) continue
      try {
        if (!isPlainObject(relationship)) throw invalid('must be an object with "data"')
        const { data } = relationship
        const foreignKey = keyOf(object, options.foreignKey)
        if (data === undefined) continue
        if (foreignKey) values[foreignKey] = isPlainObject(data) ? (data.id ?? null) : data
        if (data !== null || options.nullable || !foreignKey) values[key] = read(inner, data, true)
      } catch (error) {
        throw within(key, error)
      }
    }
    return shape.kind === 'choice' ? asSent(values, attributes) : values
  }

  return read(shape, data, false)
}

/** A relationship or a sparse resource has no tag among its attributes, but its type may tell the variant. */
function tagByType(shape: ObjectShape | ChoiceShape, type: unknown): Document | undefined {
  if (shape.kind !== 'choice') return undefined
  const tags = [...shape.variants].flatMap(([tag, { plural }]) => (plural === type ? tag : []))
  return tags.length === 1 ? { [shape.key]: tags[0] } : undefined
}

/** A text counts once more for each 100 characters. It does not recurse, since a document may be very deep. */
function countValues(resource: Document): number {
  let count = 0
  for (const pending: unknown[] = [resource]; pending.length > 0; count++) {
    const value = pending.pop()
    if (typeof value === 'string') count += Math.floor(value.length / 100)
    else if (value && typeof value === 'object') for (const inner of Object.values(value)) pending.push(inner)
  }
  return count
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

function member(resource: Document, name: string): Document {
  const value = resource[name] ?? {}
  if (isPlainObject(value)) return value
  throw new ParseError(`has "${name}" that is not an object`)
}
