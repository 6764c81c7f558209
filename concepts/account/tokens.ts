import type { Services } from 'cellway'
import { digest, hex } from '@/concepts/application/digest'
import type { Account, Token } from './table'

type Purpose = Token['purpose']
type Storage = Pick<Services, 'accounts' | 'tokens'>

const HOUR = 3_600_000
export const LIFETIMES: Record<Purpose, number> = {
  session: 30 * 24 * HOUR,
  confirm: 3 * 24 * HOUR,
  reset: HOUR,
}

/** Gives a new 128-bit secret. Only its digest is stored, so a copy of the database opens no account. */
export async function issueToken({ tokens }: Storage, account: Account, purpose: Purpose): Promise<string> {
  const secret = hex(crypto.getRandomValues(new Uint8Array(16)))
  const expiresAt = new Date(Date.now() + LIFETIMES[purpose])
  await tokens.deleteWhere({ expiresAt: { below: new Date() } })
  await tokens.insert({ accountId: account.id, purpose, digest: await digest(secret), expiresAt })
  return secret
}

export async function accountFor({ accounts, tokens }: Storage, secret: unknown, purpose: Purpose) {
  if (typeof secret !== 'string') return undefined
  const token = await tokens.findBy({ digest: await digest(secret), purpose })
  return token && token.expiresAt.getTime() > Date.now() ? accounts.find(token.accountId) : undefined
}

/** Uses a token up. Of several callers at once, it is true for one. */
export async function spendToken({ tokens }: Storage, secret: string): Promise<boolean> {
  return (await tokens.deleteWhere({ digest: await digest(secret) })) === 1
}
