import type { Link, Links } from '../representer/links.ts'

const PARAMETER = /;\s*([^\s=;,]+)\s*(?:=\s*(?:"((?:[^"\\]|\\.)*)"|([^\s;,]*)))?\s*/g
const LINK = new RegExp(String.raw`<([^<>]*)>\s*((?:${PARAMETER.source})*)`, 'g')

/** The links in a `Link` header (RFC 8288), where many APIs name the next page. */
export function readLinkHeader(header: string | null): Links {
  const byRel = new Map<string, Link[]>()
  for (const [, href = '', written = ''] of header?.matchAll(LINK) ?? []) {
    // Of a parameter that comes twice, the first counts.
    const parameters = [...written.matchAll(PARAMETER)].reverse()
    const {
      rel = '',
      anchor,
      title,
      type,
    } = Object.fromEntries(
      parameters.map(([, name = '', text, token = '']) => [
        name.toLowerCase(),
        text?.replace(/\\(.)/g, '$1') ?? token,
      ]),
    )
    // With an anchor, the link is another resource's.
    if (anchor) continue
    const link = { href, ...(title && { title }), ...(type && { type }) }
    for (const name of rel.toLowerCase().match(/\S+/g) ?? [])
      byRel.set(name, [...(byRel.get(name) ?? []), link])
  }
  return Object.fromEntries([...byRel].map(([rel, links]) => [rel, links.length === 1 ? links[0] : links]))
}
