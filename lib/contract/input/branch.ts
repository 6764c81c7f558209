import { isPlainObject } from '../../support/plain-object.ts'

/** An object among a form's entries. It only ever gets keys that the contract declares. */
export class Branch {
  [key: string]: unknown
}

/** A list among a form's entries, by row number. As a map, it is as small with row 4,000 as with row 0. */
export class Numbered extends Map<number, unknown> {}

export const isObject = (input: unknown) => input instanceof Branch || isPlainObject(input)

/** The input as a document would hold it. */
export function toPlain(input: unknown): unknown {
  if (input instanceof Numbered) return [...input.values()].map(toPlain)
  if (!(input instanceof Branch)) return input
  return Object.fromEntries(Object.entries(input).map(([key, value]) => [key, toPlain(value)]))
}
