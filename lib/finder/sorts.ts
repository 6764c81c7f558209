import type { Fields } from './fields.ts'
import type { Ordering } from './source.ts'
import { typeOfField } from './where.ts'

/** The allowed terms of a parameter such as "artist,-year", each field once. */
export function readSort(text: string, allowed: readonly string[]): string[] {
  const terms = new Map<string, string>()
  for (const term of text.split(',').map((each) => each.trim())) {
    const field = fieldOf(term)
    if (allowed.includes(field) && !terms.has(field)) terms.set(field, term)
  }
  return [...terms.values()]
}

/** Ends with the unique key, so that equal rows keep one order and no page repeats or skips a row. */
export function toOrder(terms: string[], key: string[], fields: Fields): Ordering[] {
  const order = terms.map((term) => {
    const field = fieldOf(term)
    const type = typeOfField(field, fields)
    return { field, type, descending: term !== field, folded: type === 'string' }
  })
  // Following the last term's direction lets a database read one index either way.
  const descending = order.at(-1)?.descending ?? false
  return [
    ...order,
    ...key.map((field) => ({ field, type: typeOfField(field, fields), descending, folded: false })),
  ]
}

const fieldOf = (term: string) => term.replace(/^-/, '')
