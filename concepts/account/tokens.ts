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
  await tokens.deleteWhere({ expiresAt: { lessThan: new Date() } })
  await tokens.insert({
    accountId: account.id,
    purpose,
    digest: await digest(secret),
    passwordDigest: await passwordDigest(account),
    expiresAt,
  })
  return secret
}

/** The account that a secret stands for, unless it has expired or the password has changed since. */
export async function accountFor({ accounts, tokens }: Storage, secret: unknown, purpose: Purpose) {
  if (typeof secret !== 'string') return undefined
  const token = await tokens.findBy({ digest: await digest(secret), purpose })
  if (!token || token.expiresAt <= new Date()) return undefined
  const account = await accounts.find(token.accountId)
  // A new password deletes the tokens, but a login that had just checked the old one can still add its own.
  return account && token.passwordDigest === (await passwordDigest(account)) ? account : undefined
}

/** Uses a token up. Of several callers at once, it is true for one. */
export async function spendToken({ tokens }: Storage, secret: string): Promise<boolean> {
  return (await tokens.deleteWhere({ digest: await digest(secret) })) === 1
}

const passwordDigest = ({ passwordHash }: Account) => digest(passwordHash ?? '')
