import { invalid, ParseError } from '../representer/errors.ts'
import type { Document } from '../representer/shape.ts'
import { isPlainObject } from '../support/plain-object.ts'
import { decoding } from './format.ts'
import { nameOf } from './json-api-names.ts'

/** Gives a function from a resource identifier to the resource that came with it, if one did. */
export function indexResources(
  { data, included }: Document,
  maxValues: number,
): (identifier: Document) => Document | undefined {
  if (included != null && !Array.isArray(included)) throw new ParseError('has "included" that is not a list')
  const copies = new Map<string, Document[]>()
  for (const resource of [data, included].flat().filter(isPlainObject)) {
    for (const name of namesOf(resource)) {
      if (!copies.has(name)) copies.set(name, [])
      copies.get(name)?.push(resource)
    }
  }

  const known = new Map<string, Document>()
  let unfolded = 0
  return (identifier) => {
    const name = namesOf(identifier).find((each) => copies.has(each))
    if (!name) return undefined
    const resource = known.get(name) ?? merge(copies.get(name) ?? [])
    known.set(name, resource)
    if ((unfolded += countValues(resource)) > maxValues)
      throw new ParseError(`unfolds to more than ${maxValues} values`)
    return resource
  }
}

const namesOf = (resource: Document) => (['id', 'lid'] as const).flatMap((by) => nameOf(resource, by) ?? [])

/** A resource should come once, but servers do repeat one. Its copies add up, as long as they agree. */
function merge(copies: Document[]): Document {
  if (copies.length === 1) return copies[0] as Document
  const merged: Document = copies.reduce(
    (all, { type, id, lid }) => ({ type, id: id ?? all.id, lid: lid ?? all.lid }),
    {},
  )
  for (const part of ['attributes', 'relationships', 'meta', 'links']) {
    const members = new Map<string, unknown>()
    for (const [key, value] of copies.flatMap((copy) => Object.entries(member(copy, part)))) {
      if (part === 'relationships' && members.has(key) && linkageOf(value) === undefined) continue
      const stated = part === 'attributes' ? (given: unknown) => given : part === 'relationships' && linkageOf
      if (stated && members.has(key) && differ(stated(members.get(key)), stated(value))) {
        throw invalid(`names a resource that comes twice, with different values for "${key}"`)
      }
      members.set(key, value)
    }
    merged[part] = Object.fromEntries(members)
  }
  return merged
}

const linkageOf = (relationship: unknown) => (isPlainObject(relationship) ? relationship.data : undefined)

const differ = (earlier: unknown, later: unknown) =>
  earlier !== undefined && decoding('JSON:API', () => JSON.stringify(earlier) !== JSON.stringify(later))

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

export function member(resource: Document, name: string): Document {
  const value = resource[name] ?? {}
  if (isPlainObject(value)) return value
  throw new ParseError(`has "${name}" that is not an object`)
}
