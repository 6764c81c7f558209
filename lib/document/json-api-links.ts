import { toUri } from '../representer/address.ts'
import type { Link, Links } from '../representer/links.ts'
import type { Document } from '../representer/shape.ts'

/** JSON:API has one link a name, and no templates. One that only adds a query leads somewhere without it. */
export function writeLinks(links: Links = {}): Document {
  const written = Object.entries(links).flatMap(([rel, link = []]) => {
    const [first] = [link].flat().flatMap(withoutTemplate)
    if (!first) return []
    const { title, type } = first
    const href = toUri(first.href)
    return [[rel, title || type ? { href, title, type } : href]]
  })
  return Object.fromEntries(written)
}

function withoutTemplate(link: Link): Link | [] {
  if (!link.templated) return link
  const href = link.href.replace(/\{[?&][^}]*\}/g, '')
  return href.includes('{') ? [] : { ...link, href }
}
