/** Where a guest is sent, with the address to come back to when that is known. */
export function loginPath(login = '/login', next?: string): string {
  if (!next) return login
  const query = new URLSearchParams({ next })
  return login.replace(/^[^#]*/, (start) => `${start}${start.includes('?') ? '&' : '?'}${query}`)
}
