/** A query string in any of the forms that Next hands out. */
export type Params = URLSearchParams | string | Readonly<Record<string, unknown>>

/** A clean copy of the parameters: trimmed, without blanks, and with JSON:API's names and `id[]` made ours. */
export function readParams(params: Params = {}): URLSearchParams {
  const clean = new URLSearchParams()
  for (const [name, value] of entriesOf(params)) {
    // PostgreSQL refuses a NUL, and no one searches for the other control characters.
    const text = String(value)
      .replace(/\p{Cc}/gu, ' ')
      .trim()
    if (text) clean.append(ALIASES.get(name) ?? ownName(name), text)
  }
  return clean
}

export const ownName = (name: string) => name.replace(/\[\d*\]$/, '').replace(/^filter\[(.+)\]$/, '$1')

const ALIASES = new Map([
  ['page[number]', 'page'],
  ['page[size]', 'perPage'],
  ['page[limit]', 'limit'],
  ['page[offset]', 'offset'],
  ['page[cursor]', 'cursor'],
])

function entriesOf(params: Params): Iterable<readonly [string, unknown]> {
  if (typeof params === 'string' || Symbol.iterator in params) {
    return new URLSearchParams(params as URLSearchParams | string)
  }
  return Object.entries(params)
    .flatMap(([name, values]) =>
      [values].flat().map((value) => [name, value instanceof Date ? value.toJSON() : value] as const),
    )
    .filter(([, value]) => ['string', 'number', 'bigint', 'boolean'].includes(typeof value))
}
