/** Where a guest is sent, with the address to come back to when that is known. */
export function loginPath(login = '/login', next?: string): string {
  return next ? `${login}${login.includes('?') ? '&' : '?'}${new URLSearchParams({ next })}` : login
}
