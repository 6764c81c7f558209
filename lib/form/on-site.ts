const HERE = 'http://site.invalid'

/** The path, if a browser would stay on this site for it, and otherwise the home page. */
export function onSite(path: string): string {
  // Parsing as a browser does catches `//host`, `/\host` and hidden tabs alike.
  const url = path.startsWith('/') && URL.canParse(path, HERE) ? new URL(path, HERE) : undefined
  return url?.origin === HERE && !url.pathname.startsWith('//') ? url.pathname + url.search + url.hash : '/'
}
