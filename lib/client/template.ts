import { percentEncode, toUri } from '../representer/address.ts'

type Value = string | number | boolean
export type LinkValues = Record<
  string,
  Value | readonly Value[] | Readonly<Record<string, Value>> | null | undefined
>

/** For each operator: what comes first, what comes between values, and whether a value goes with its name. */
const OPERATORS: Record<string, [first: string, between: string, isNamed: boolean]> = {
  '': ['', ',', false],
  '+': ['', ',', false],
  '#': ['#', ',', false],
  '.': ['.', '.', false],
  '/': ['/', '/', false],
  ';': [';', ';', true],
  '?': ['?', '&', true],
  '&': ['&', '&', true],
}

/** Fills in a URI template (RFC 6570, all four levels). */
export function expand(template: string, values: LinkValues): string {
  return template.replace(/\{([+#./;?&]?)([^}]*)\}/g, (whole, operator: string, variables: string) => {
    const [first, between] = OPERATORS[operator] ?? ['', ',']
    const parts = variables.split(',').flatMap((variable) => {
      // The RFC has no "-" or brackets in a name, but servers write "page[size]".
      const [, name, length, explode] = /^([^=!@|:*][^:*]*)(?::([1-9]\d{0,3})|(\*))?$/.exec(variable) ?? []
      if (!name)
        throw new Error(
          `The client cannot fill in ${whole} of the link "${template}". Build the address, and get it.`,
        )
      const value = Object.hasOwn(values, name) ? values[name] : undefined
      if (value == null) return []
      const cut =
        typeof value !== 'object' && length ? [...String(value)].slice(0, Number(length)).join('') : value
      return partsOf(name, cut, operator, Boolean(explode))
    })
    return parts.length > 0 ? first + parts.join(between) : ''
  })
}

function partsOf(
  name: string,
  value: NonNullable<LinkValues[string]>,
  operator: string,
  explode: boolean,
): string[] {
  const encode = (text: Value) =>
    operator === '+' || operator === '#'
      ? toUri(String(text)).replace(/[{}]/g, percentEncode)
      : String(text).replace(/[^\w.~-]+/g, percentEncode)
  const pair = (key: string, text: string) => (text === '' && operator === ';' ? key : `${key}=${text}`)
  const named = (text: string) => (OPERATORS[operator]?.[2] ? pair(name, text) : text)

  if (typeof value !== 'object') return [named(encode(value))]
  const items: Value[] = Array.isArray(value) ? value : Object.entries(value).flat()
  if (items.length === 0) return []
  if (!explode) return [named(items.map(encode).join(','))]
  if (Array.isArray(value)) return items.map((item) => named(encode(item)))
  return Object.entries(value).map(([key, item]) => pair(encode(key), encode(item)))
}
