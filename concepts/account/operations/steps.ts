import { type Context, endWith, macro, type Services } from 'cellway'
import { accountHooks } from '../hooks'
import type { Account, Token } from '../table'
import { accountFor, spendToken } from '../tokens'

/** Like `Model.find`, by the secret in a mailed link. One that is unknown, used or expired is `notFound`. */
export function AccountByToken(purpose: Token['purpose']) {
  const run = async (context: Context & { token: string }) => {
    const model = await accountFor(context, context.token, purpose)
    return model ? { model } : endWith('notFound')
  }
  return macro('model', run, { ends: ['notFound'] })
}

/** Inside a transaction, so that a failure further on leaves the link working. */
export const SpendToken = macro(
  'token.spend',
  async (context: Context & { token: string }) =>
    (await spendToken(context, context.token)) || endWith('notFound'),
  { ends: ['notFound'] },
)

/** Before the transaction, which should not wait for a slow hash. */
export const HashPassword = macro(
  'password.hash',
  async ({
    passwords,
    contract,
  }: Pick<Services, 'passwords'> & { contract: { values: { password: string } } }) => ({
    passwordHash: await passwords.hash(contract.values.password),
  }),
)

/** Whoever got this far holds the mailbox or the old password, so the account counts as confirmed. */
export const SavePassword = macro(
  'password.save',
  async (context: Context & { model: Account; passwordHash: string }) => {
    const { accounts, model, passwordHash } = context
    const saved = await accounts.update(model, { passwordHash, confirmedAt: model.confirmedAt ?? new Date() })
    await accountHooks.run('passwordChanged', context)
    return { model: saved }
  },
)
