import type { Links } from '../representer/links.ts'

export type LinkValues = Record<string, string | number | undefined>

// A relative link means something only beside the address of the document it came in.
const bases = new WeakMap<object, URL>()

export function rememberBase(value: unknown, base: URL): void {
  if (typeof value !== 'object' || value === null) return
  if ('links' in value && typeof value.links === 'object' && value.links) bases.set(value.links, base)
  for (const inner of Object.values(value)) rememberBase(inner, base)
}

/** Where a resource's link leads. Of several links with one name, the first. */
export function addressOf(links: Links = {}, rel: string, values: LinkValues, home: URL): URL {
  const [link] = [links[rel] ?? []].flat()
  if (!link) {
    throw new Error(`The resource has no link "${rel}". It has: ${Object.keys(links).join(', ') || 'none'}.`)
  }
  return new URL(link.templated ? expand(link.href, values) : link.href, bases.get(links) ?? home)
}

/** The URI templates that APIs use: `{id}`, `{/id}`, `{?a,b}` and `{&c}`. */
function expand(template: string, values: LinkValues): string {
  return template.replace(/\{([?&/]?)([^}]*)\}/g, (whole, operator: string, names: string) => {
    if (/^[+#.;]|[*:]/.test(names)) {
      throw new Error(
        `The client cannot fill in ${whole} of the link "${template}". Build the address, and get it.`,
      )
    }
    const isQuery = operator === '?' || operator === '&'
    const parts = names.split(',').flatMap((name) => {
      const value = values[name]
      return value === undefined ? [] : (isQuery ? `${name}=` : '') + encodeURIComponent(value)
    })
    return parts.length > 0 ? operator + parts.join(isQuery ? '&' : operator || ',') : ''
  })
}
