import { invalid, ParseError, within } from '../representer/errors.ts'
import {
  variantOf,
  type ChoiceShape,
  type Document,
  type ObjectShape,
  type Shape,
} from '../representer/shape.ts'
import { isPlainObject } from '../support/plain-object.ts'
import { keyOf, nameOf } from './json-api-write.ts'

/** Many relationships can name one large resource, so a small body could unfold without end. */
const MAX_RESOURCES = 100_000

/** Turns `data` into a plain document, with each relationship filled in from the resources that came with it. */
export function readResources(shape: Shape, { data, included }: Document): unknown {
  const resources = [data, included].flat().filter(isPlainObject)
  const known = new Map(resources.map((resource) => [nameOf(resource), resource]))
  let count = 0

  function read(shape: Shape, data: unknown, isLinkage: boolean): unknown {
    if (shape.kind === 'list') {
      return Array.isArray(data) ? data.map((each) => read(shape.item, each, isLinkage)) : data
    }
    if (!isPlainObject(data) || shape.kind === 'scalar' || shape.kind === 'map') return data
    if (++count > MAX_RESOURCES) throw new ParseError(`unfolds to more than ${MAX_RESOURCES} resources`)
    return readResource(shape, (isLinkage && known.get(nameOf(data))) || data)
  }

  function readResource(shape: ObjectShape | ChoiceShape, resource: Document): Document {
    const { id, type, links } = resource
    const values: Document = { links, ...member(resource, 'attributes'), id, type }
    const object = variantOf(shape, (key) => values[key])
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
    return values
  }

  return read(shape, data, false)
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
