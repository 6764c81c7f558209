import type { Context } from 'cellway'
import { digest } from '@/concepts/application/digest'
import type { Token } from './table'

/** The viewer's live sessions, except the one of this browser. */
export async function otherSessions({ tokens, viewer, sessionCookie }: Context): Promise<Token[]> {
  if (!viewer) return []
  const own = await digest(sessionCookie?.read() ?? '')
  const sessions = await tokens.where({ accountId: viewer.id, purpose: 'session' })
  return sessions.filter((session) => session.digest !== own && session.expiresAt > new Date())
}
