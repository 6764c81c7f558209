const HERE = 'http://site.invalid'

/** A path on this site to go on to. Anything that a browser could read as another site becomes the album list. */
export function returnPath(wanted: unknown): string {
  if (typeof wanted !== 'string' || !wanted.startsWith('/') || !URL.canParse(wanted, HERE)) return '/albums'
  const { origin, pathname, search } = new URL(wanted, HERE)
  return origin === HERE && !pathname.startsWith('//') ? pathname + search : '/albums'
}
