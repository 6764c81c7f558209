import type { Context } from 'cellway'
import type { Viewer } from './policy'
import type { Account } from './table'
import { issueToken, spendToken } from './tokens'

/** The browser's copy of a session. A script has none. */
export interface SessionCookie {
  read(): string | undefined
  write(secret: string | undefined): void
}

/** Always under a new secret, so that one planted before the login is worth nothing after it. */
export async function startSession(context: Context & { model: Account }): Promise<void> {
  await endSession(context)
  context.sessionCookie?.write(await issueToken(context, context.model, 'session'))
}

export async function endSession(context: Context): Promise<void> {
  const secret = context.sessionCookie?.read()
  if (!secret) return
  await spendToken(context, secret)
  context.sessionCookie?.write(undefined)
}

export function viewerOf(account: Account | undefined): Viewer | undefined {
  return account?.confirmedAt && account.username ? { id: account.id, username: account.username } : undefined
}
