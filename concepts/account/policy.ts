/** Who is logged in. It holds nothing secret, so it is safe in a cell and in a cache key. */
export interface Viewer {
  id: number
  username: string
}

export function isSignedIn(context: { viewer?: Viewer }): context is { viewer: Viewer } {
  return context.viewer !== undefined
}

export function isInvited(account: { username: string | null }): boolean {
  return account.username === null
}
