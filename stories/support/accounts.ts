import type { Context } from 'cellway'
import type { Account, Token } from '@/concepts/account/table'
import { issueToken } from '@/concepts/account/tokens'
import { digest } from '@/concepts/application/digest'
import { memoryServices } from '@/concepts/application/memory'
import { member } from './catalogue'

export const PASSWORD = 'correct horse'

const createdAt = new Date(Date.UTC(2025, 2, 1))

export const confirmed: Account = {
  ...member,
  email: 'nell@example.com',
  handle: member.username,
  passwordHash: await digest(PASSWORD),
  confirmedAt: createdAt,
  createdAt,
}
export const signedUp: Account = {
  ...confirmed,
  id: 2,
  email: 'tom@example.com',
  username: 'Tom',
  handle: 'tom',
  confirmedAt: null,
}
export const invited: Account = {
  ...signedUp,
  id: 3,
  email: 'odile@example.com',
  username: null,
  handle: null,
  passwordHash: null,
}

/** Story parameters whose services hold the accounts above. */
export const withAccounts = {
  cells: { services: () => memoryServices({ accounts: [confirmed, signedUp, invited] }) },
}

/** An action's `input` step that stands in for the mailed link. */
export const mailedToken = (account: Account, purpose: Token['purpose']) => async (context: Context) => ({
  token: await issueToken(context, account, purpose),
})
