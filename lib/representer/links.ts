import { isPlainObject } from '../support/plain-object.ts'
import { underBasePath } from './address.ts'
import { invalid } from './errors.ts'
import type { LinkDefinition } from './shape.ts'
import type { Call } from './types.ts'

export interface Link {
  href: string
  title?: string
  /** The media type to expect. */
  type?: string
  name?: string
  /** Whether `href` is a URI template, such as "/albums{?title}". */
  templated?: boolean
}

export type Links = Record<string, Link | Link[] | undefined>

export function renderLinks(definitions: readonly LinkDefinition[], model: unknown, call: Call): Links {
  const links: Links = {}
  for (const { rel, to } of definitions) {
    const link = to(model as never, call.options as never)
    if (!link) continue
    if (typeof link !== 'string') links[rel] = link as Link | Link[]
    else if (!link.startsWith('?') || !call.url) links[rel] = { href: link }
    else links[rel] = { href: call.url.pathname + link.replace(/^\?$/, '') }
  }
  return call.basePath ? mapLinks(links, (href) => underBasePath(href, call)) : links
}

/** The same links, with each address changed. */
export function mapLinks(links: Links, change: (href: string) => string): Links {
  const changed = (link: Link) => ({ ...link, href: change(link.href) })
  return Object.fromEntries(
    Object.entries(links).map(([rel, link]) => [
      rel,
      Array.isArray(link) ? link.map(changed) : link && changed(link),
    ]),
  )
}

export function parseLinks(written: unknown): Links {
  if (!isPlainObject(written)) throw invalid('must be an object')
  const present = Object.entries(written).filter(([, link]) => link !== null)
  return Object.fromEntries(
    present.map(([rel, link]) => [rel, Array.isArray(link) ? link.map(parseLink) : parseLink(link)]),
  )
}

function parseLink(written: unknown): Link {
  if (typeof written === 'string') return { href: written }
  if (!isPlainObject(written) || typeof written.href !== 'string') throw invalid('has a link without an href')
  const link: Link = { href: written.href }
  for (const key of ['title', 'type', 'name'] as const) {
    if (typeof written[key] === 'string') link[key] = written[key]
  }
  return [true, 'true', '1'].includes(written.templated as never) ? { ...link, templated: true } : link
}
