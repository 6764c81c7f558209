import { isDecimal } from '../support/is-decimal.ts'
import { isPlainObject } from '../support/plain-object.ts'
import { shared } from '../support/shared.ts'
import { isClientReference, isElement, markOf } from '../tree/elements.ts'
import { drawerOf } from '../tree/scope.ts'
import { holeIndex } from './holes.ts'

interface Trail {
  cell: string
  names: (string | number)[]
  parents: object[]
}

/** Text that differs whenever the value could render differently. `name` says in an error where the value came from. */
export function keyOf(value: unknown, cell: string, name: string): string {
  return write(value, { cell, names: [name], parents: [] })
}

const identities = shared('identities', () => ({ numbers: new WeakMap<object, number>(), count: 0 }))

/** A number that only this object has. */
export function identityOf(value: object): number {
  if (!identities.numbers.has(value)) identities.numbers.set(value, ++identities.count)
  return identities.numbers.get(value) ?? 0
}

const LOCAL = 'Local#'

/** Stands for an object in a key, which then means nothing to another process. */
export const localKeyOf = (value: object): string => LOCAL + identityOf(value)

export const isLocalKey = (key: string): boolean => key.includes(LOCAL)

function write(value: unknown, trail: Trail): string {
  // The length keeps text from passing for the punctuation around it.
  if (typeof value === 'string') return `${value.length}"${value}`
  if (typeof value === 'bigint') return `${value}n`
  if (typeof value === 'symbol') throw cannotKey('a symbol', trail)
  if (typeof value === 'function') return writeFunction(value, trail)
  if (typeof value !== 'object' || value === null) return Object.is(value, -0) ? '-0' : String(value)
  if (value instanceof Date) return `Date(${value.getTime()})`
  if (trail.parents.includes(value)) throw cannotKey('circular', trail)

  trail.parents.push(value)
  const text = writeObject(value, trail)
  trail.parents.pop()
  return text
}

function writeObject(value: object, trail: Trail): string {
  if (Array.isArray(value))
    return `[${Array.from(value, (item, index) => writeAt(index, item, trail)).join()}]`
  if (isElement(value)) {
    const index = holeIndex(value)
    if (index === undefined) throw cannotKey('an element', trail)
    return `<${index},${write(value.key, trail)}>`
  }
  if (isPlainObject(value)) {
    let text = '{'
    for (const name in value) text += `${name.length}"${name}:${writeAt(name, value[name], trail)},`
    return `${text}}`
  }
  if (value instanceof Map) return `Map${writeObject([...value], trail)}`
  if (value instanceof Set) return `Set${writeObject([...value], trail)}`
  if (isDecimal(value)) return `Decimal${write(value.valueOf(), trail)}`
  if (value instanceof Uint8Array) return `${value.constructor.name}(${value.join()})`
  if (value instanceof URL) return `URL${write(value.href, trail)}`
  if (value instanceof URLSearchParams) return `Query${write(value.toString(), trail)}`
  throw cannotKey(`an instance of ${value.constructor.name}`, trail)
}

function writeAt(name: string | number, value: unknown, trail: Trail): string {
  trail.names.push(name)
  const text = write(value, trail)
  trail.names.pop()
  return text
}

/** A cell, a client component or a server action is the same for every request. A closure may not be. */
function writeFunction(value: object, trail: Trail): string {
  if (drawerOf(value)) return localKeyOf(value)
  const { $$id, $$bound } = value as { $$id?: string; $$bound?: unknown[] | null }
  if (isClientReference(value)) return `Client${write($$id, trail)}`
  if (markOf(value) !== Symbol.for('react.server.reference')) throw cannotKey('a function', trail)
  // Next encrypts what an inline action closes over, anew for each render.
  if ($$bound?.some((argument) => argument instanceof Promise)) {
    throw cannotKey(
      'an inline action that closes over a value',
      trail,
      'Export the action, and use .bind for the value.',
    )
  }
  return `Action${write([$$id, $$bound], trail)}`
}

const USE_DATA = 'Use plain data, or set cache.key to a function that returns what identifies it.'

function cannotKey(what: string, { cell, names: [first, ...rest] }: Trail, remedy = USE_DATA): Error {
  const path = rest.map((name) => (typeof name === 'number' ? `[${name}]` : `.${name}`)).join('')
  return new TypeError(
    `Cell "${cell}" is cached, but ${first}${path} is ${what}, which cannot be part of a cache key. ` +
      remedy,
  )
}
