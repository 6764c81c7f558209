const HERE = 'http://site.invalid'

/** The path that a browser would go to from `page`, if it would stay on this site. Otherwise the home page. */
export function onSite(address: string, page = '/'): string {
  return pathFrom(page, address) ?? '/'
}

/**
 * Makes the check for where an action may lead: a path, an address relative to the form's page, or one at an
 * allowed origin. Anything else becomes the home page, since it may have come from a visitor.
 */
export function destinations(origins: readonly string[] = []): (address: string) => string {
  const allowed = origins.map(originOf)
  return (address) => {
    const url = URL.canParse(address) && new URL(address)
    // A `blob:` address has the origin of the one inside it.
    if (url && isWeb(url) && allowed.includes(url.origin)) return url.href
    const path = pathFrom('/', address)
    if (path !== undefined) return /^(\/|$)/.test(address) ? path : address
    if (process.env.NODE_ENV === 'development')
      console.warn(
        `An action's redirect to ${JSON.stringify(address)} leaves the site, so it leads to "/". ` +
          'If you trust that site, list it in the `redirectOrigins` option.',
      )
    return '/'
  }
}

function pathFrom(page: string, address: string): string | undefined {
  // Parsing as a browser does catches `//host`, `/\host` and hidden tabs alike.
  const url = !URL.canParse(address) && URL.canParse(address, HERE + page) && new URL(address, HERE + page)
  if (!url || url.origin !== HERE || url.pathname.startsWith('//')) return undefined
  return url.pathname + url.search + url.hash
}

function originOf(text: string): string {
  const url = URL.canParse(text) && new URL(text)
  if (url && isWeb(url) && url.href === `${url.origin}/` && !text.includes('*')) return url.origin
  throw new TypeError(
    `"${text}" in redirectOrigins is not an origin. Give a scheme and a host, as in "https://pay.example".`,
  )
}

const isWeb = ({ protocol }: URL) => protocol === 'https:' || protocol === 'http:'
