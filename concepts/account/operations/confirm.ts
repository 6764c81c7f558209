import { type Context, Contract, operation, Transaction } from 'cellway'
import { ProfileContract } from '../contract'
import { isInvited } from '../policy'
import { startSession } from '../session'
import type { Account } from '../table'
import { AccountByToken, HashPassword, SpendToken } from './steps'

/** Looks only. Mail scanners open links, so nothing is used up until the person posts the form. */
export const ShowConfirmation = operation<{ token: string }>('account/confirmation').step(
  AccountByToken('confirm'),
)

const ConfirmSignUp = operation<{ token: string; model: Account }>('account/confirm/sign-up')
  .step(
    Transaction((steps) =>
      steps
        .step(SpendToken)
        .step('confirm', async ({ accounts, model }) => ({
          model: await accounts.update(model, { confirmedAt: new Date() }),
        }))
        .step('links', closeOtherLinks),
    ),
  )
  .step('session', startSession)

const AcceptInvitation = operation<{ token: string; model: Account }>('account/confirm/invitation')
  .step(Contract.build(ProfileContract))
  .step(Contract.validate())
  .step(HashPassword)
  .step(
    Transaction((steps) =>
      steps
        .step(SpendToken)
        .step(
          Contract.persist({
            to: ({ accounts }) => accounts,
            with: ({ passwordHash, contract }) => ({
              passwordHash,
              handle: contract.values.username.toLowerCase(),
              confirmedAt: new Date(),
            }),
          }),
        )
        .step('links', closeOtherLinks),
    ),
  )
  .step('session', startSession)

export const ConfirmAccount = ShowConfirmation.derive('account/confirm').builds(({ model }) =>
  isInvited(model) ? AcceptInvitation : ConfirmSignUp,
)

async function closeOtherLinks({ tokens, model }: Context & { model: Account }): Promise<void> {
  await tokens.deleteWhere({ accountId: model.id, purpose: 'confirm' })
}
