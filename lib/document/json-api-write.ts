import type { Links } from '../representer/links.ts'
import {
  variantOf,
  type Document,
  type ObjectShape,
  type Property,
  type Shape,
} from '../representer/shape.ts'
import { filled } from './hypermedia.ts'
import { includedPaths } from './json-api-include.ts'
import { writeLinks } from './json-api-links.ts'
import { keyOf, nameOf } from './json-api-names.ts'

interface Resource {
  type: string
  id?: string
  lid?: string
  attributes?: Document
  relationships?: Record<string, { data?: unknown; links?: Document }>
  meta?: Document
  links?: Document
}

/** Gives a document's `data` and `included`. `query` may hold the `include` and `fields[type]` parameters. */
export function writeResources(shape: Shape, document: unknown, query: URLSearchParams) {
  const paths = includedPaths(shape, query)
  const found = new Map<string | undefined, Resource>()
  const lids = new Map<Document, string>()

  function identify(
    { name, plural, mirrored }: ObjectShape,
    values: Document,
    relationship?: string,
  ): Resource {
    const { id, type = plural } = values
    if (id != null) return { type: String(type), id: String(id) }
    if (!relationship) return { type: String(type) }
    if (!mirrored && id === undefined) {
      throw new Error(
        `The relationship "${relationship}" needs an id. Declare an "id" property on "${name}", and do not exclude it.`,
      )
    }
    if (!lids.has(values)) lids.set(values, String(lids.size + 1))
    return { type: String(type), lid: lids.get(values) }
  }

  function write(
    object: ObjectShape,
    values: Document,
    paths: string[] | undefined,
    identity = identify(object, values),
  ): Resource {
    const fields = query.get(`fields[${identity.type}]`)?.split(',')
    const hidden = [
      'id',
      'type',
      // Only the resource itself tells the type of one of several, so without it the id stays an attribute.
      ...object.properties.map(({ key, shape, options }) =>
        shape.kind === 'choice' && values[key] === undefined ? undefined : keyOf(object, options.foreignKey),
      ),
    ]
    const members = { attributes: {} as Document, relationships: {} as Document, meta: {} as Document }

    for (const property of object.properties) {
      const { key, options } = property
      const value = values[key]
      if (options.embedded && value)
        include(property, value, paths, values[keyOf(object, options.foreignKey) ?? ''])
      if (hidden.includes(key) || (fields && !fields.includes(key) && !options.meta)) continue
      if (options.embedded)
        Object.assign(members.relationships, relationship(object, property, values, identify))
      else if (value !== undefined) members[options.meta ? 'meta' : 'attributes'][key] = value
    }
    const links = object.links.length > 0 ? writeLinks(values.links as Links) : undefined
    return { ...identity, ...filled({ ...members, links }) } as Resource
  }

  function include(
    { key, shape }: Property,
    value: unknown,
    paths: string[] | undefined,
    foreignId: unknown,
  ): void {
    const own = paths?.filter((path) => path.split('.')[0] === key)
    if (own?.length === 0) return
    const deeper = own?.map((path) => path.slice(key.length + 1))
    eachResource(shape, value, (object, values) => {
      // A resource that does not show its id is the one that the foreign key names.
      const named =
        values.id == null && foreignId != null && shape.kind === 'object'
          ? { ...values, id: foreignId }
          : values
      const resource = write(object, values, deeper, identify(object, named, key))
      found.set(nameOf(resource), combine(found.get(nameOf(resource)), resource))
    })
  }

  const data = eachResource(shape, document, (object, values) => write(object, values, paths))
  // A resource may appear only once in a document, so a primary one takes in what was found of it elsewhere.
  for (const resource of [data ?? []].flat()) {
    Object.assign(resource, combine(found.get(nameOf(resource)), resource))
    found.delete(nameOf(resource))
  }
  return found.size > 0 || paths ? { data, included: [...found.values()] } : { data }
}

function relationship(
  owner: ObjectShape,
  { key, shape, options }: Property,
  values: Document,
  identify: (object: ObjectShape, values: Document, relationship: string) => Resource,
): Document {
  const id = values[keyOf(owner, options.foreignKey) ?? key]
  const related = (values.links as Links | undefined)?.[key]
  let data: unknown
  if (
    options.foreignKey &&
    shape.kind === 'list' &&
    shape.item.kind === 'object' &&
    Array.isArray(id) &&
    !values[key]
  ) {
    const type = shape.item.plural
    data = id.map((each) => ({ type, id: String(each) }))
  } else if (options.foreignKey && shape.kind === 'object' && id !== undefined) {
    const { type = shape.plural } = (values[key] ?? {}) as Document
    data = id === null ? null : { type: String(type), id: String(id) }
  } else if (values[key] !== undefined) {
    data = eachResource(shape, values[key], (object, each) => identify(object, each, key))
  }
  if (data === undefined && !related) return {}
  return { [key]: { data, ...filled({ links: related && writeLinks({ related }) }) } }
}

function eachResource<Result>(
  shape: Shape,
  value: unknown,
  visit: (object: ObjectShape, values: Document) => Result,
): Result | Result[] | null {
  if (value === null) return null
  if (shape.kind === 'list') {
    return (value as unknown[]).flatMap((each) => eachResource(shape.item, each, visit) ?? [])
  }
  if (shape.kind === 'scalar' || shape.kind === 'map') {
    throw new Error(
      'JSON:API holds only resources and lists of them. Use an object representer, or a list of one.',
    )
  }
  const values = value as Document
  return visit(
    variantOf(shape, (key) => values[key]),
    values,
  )
}

function combine(earlier: Resource | undefined, later: Resource): Resource {
  const attributes = { ...earlier?.attributes, ...later.attributes }
  const relationships = { ...earlier?.relationships, ...later.relationships }
  return { ...earlier, ...later, ...filled({ attributes, relationships }) }
}
