import { quoted, relsNamed } from '../document/rels.ts'
import type { Links } from '../representer/links.ts'
import type { Shape } from '../representer/shape.ts'
import { readLinkHeader } from './link-header.ts'
import { expand, type LinkValues } from './template.ts'

// A relative link means something only beside the address of the document it came in.
const bases = new WeakMap<object, URL>()

/** Readies a resource's links for `follow`, with those of the `Link` header. The document's own come first. */
export function adoptLinks(resource: unknown, shape: Shape, { headers }: Response, base: URL): void {
  rememberBase(resource, base)
  const sent = readLinkHeader(headers.get('link'))
  if (Object.keys(sent).length === 0 || typeof resource !== 'object' || !resource || !hasRoomForLinks(shape))
    return
  const links = { ...sent, ...(resource as { links?: Links }).links }
  bases.set(links, base)
  // A list stays equal to its items.
  Object.defineProperty(resource, 'links', {
    value: links,
    enumerable: !Array.isArray(resource),
    writable: true,
    configurable: true,
  })
}

function hasRoomForLinks(shape: Shape): boolean {
  if (shape.kind === 'choice') return [...shape.variants.values()].every(hasRoomForLinks)
  if (shape.kind !== 'object') return shape.kind === 'list'
  return !(shape.input ?? shape).properties.some(({ name }) => name === 'links')
}

function rememberBase(value: unknown, base: URL): void {
  if (typeof value !== 'object' || value === null) return
  if ('links' in value && typeof value.links === 'object' && value.links) bases.set(value.links, base)
  for (const inner of Object.values(value)) rememberBase(inner, base)
}

/** Where a resource's link leads. Of several links with one name, the first. */
export function addressOf(links: Links = {}, rel: string, values: LinkValues, home: URL): URL {
  const rels = relsNamed(rel, Object.keys(links))
  if (rels.length > 1)
    throw new Error(`The resource has the links ${quoted(rels)}. Follow one by its whole name.`)
  const [link] = rels.flatMap((name) => links[name] ?? [])
  if (!link) {
    throw new Error(`The resource has no link "${rel}". It has: ${Object.keys(links).join(', ') || 'none'}.`)
  }
  return new URL(link.templated ? expand(link.href, values) : link.href, bases.get(links) ?? home)
}
