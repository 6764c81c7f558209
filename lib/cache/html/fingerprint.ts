import { isPlainObject } from '../../support/plain-object.ts'
import { identityOf } from '../key.ts'

/** Two values with one fingerprint cannot be told apart by reading them. */
export interface Fingerprint {
  data: string
  /** Which functions it holds. */
  functions: string
}

const MAX_CHARACTERS = 4000

const isProxy = globalThis.process?.getBuiltinModule?.('node:util').types.isProxy

/** Gives the value's fingerprint, or else what keeps it from having one. */
export function fingerprintOf(value: unknown): Fingerprint | string {
  const print = { data: '', functions: '' }
  return add(value, print) ?? print
}

function add(value: unknown, print: Fingerprint): string | undefined {
  if (typeof value === 'object' && value !== null) return addObject(value, print)
  if (typeof value === 'symbol') return 'a symbol'
  if (typeof value === 'function') print.functions += `${identityOf(value)},`
  const text = typeof value === 'function' ? '' : Object.is(value, -0) ? '-0' : String(value)
  // The length keeps text from passing for the punctuation around it.
  print.data += `${typeof value}${text.length}:${text}`
  return print.data.length > MAX_CHARACTERS ? 'too much to compare' : undefined
}

function addObject(object: object, print: Fingerprint): string | undefined {
  if (isProxy?.(object)) return 'a proxy'
  if (!Array.isArray(object) && !isPlainObject(object)) return `an instance of ${object.constructor?.name}`
  print.data += Array.isArray(object) ? '[' : '{'
  for (const name of Reflect.ownKeys(object)) {
    const field = Object.getOwnPropertyDescriptor(object, name) as PropertyDescriptor
    const problem = field.get ? 'a getter' : (add(name, print) ?? add(field.value, print))
    if (problem) return problem
  }
  print.data += '}'
  return undefined
}
