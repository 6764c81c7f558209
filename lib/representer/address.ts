/** What a URI cannot hold (RFC 3986), with a "%" that starts no escape. Braces are left for templates. */
const UNSAFE = /[^\w\-.~:/?#[\]@!$&'()*+,;=%{}]+|%(?![\da-f]{2})/gi

/** An address as a URI: "/tags/東京" is percent-encoded, and what is already encoded stays as it is. */
export function toUri(address: string): string {
  if (address.search(UNSAFE) < 0) return address
  // A host is written in Punycode, not with escapes.
  return address
    .replace(/^https?:\/\/[^/?#{]+(?=[/?#]|$)/i, (start) =>
      URL.canParse(start) ? new URL(start).href.slice(0, -1) : start,
    )
    .replace(UNSAFE, percentEncode)
}

export const percentEncode = (text: string) =>
  Array.from(
    new TextEncoder().encode(text),
    (byte) => `%${byte.toString(16).toUpperCase().padStart(2, '0')}`,
  ).join('')

/** Puts the base path before an address that starts at the root, unless its author already has. */
export function underBasePath(address: string, { basePath, url }: { basePath?: string; url?: URL }): string {
  if (!basePath || !/^\/(?!\/)/.test(address)) return address
  // Under "/api", the route "/api/albums" is at "/api/api/albums", so one "/api" does not show that it is there.
  const isRepeated = url && startsWith(url.pathname, basePath + basePath)
  if (startsWith(address, isRepeated ? basePath + basePath : basePath)) return address
  return basePath + address.replace(/^\/(?=[?#]|$)/, '')
}

const startsWith = (address: string, path: string) =>
  address.startsWith(path) && /^([/?#]|\{[/?#]|$)/.test(address.slice(path.length))
