import { Contract, failWith, operation, Transaction } from 'cellway'
import { EmailContract } from '../contract'
import { mailConfirmation } from '../mail'

/** Inviting someone again sends them a new link. */
export const InviteAccount = operation('account/invite')
  .step(Contract.build(EmailContract))
  .step(Contract.validate())
  .step(
    Transaction((steps) =>
      steps
        .step('model', async ({ accounts, contract: { values } }) => ({
          model: (await accounts.findBy(values)) ?? (await accounts.insert(values)),
        }))
        .step(
          'new',
          ({ model }) => !model.passwordHash || failWith({ errors: { email: ['already has an account'] } }),
        )
        .pass('mail', mailConfirmation),
    ),
  )
