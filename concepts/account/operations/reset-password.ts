import { Contract, Model, operation, Transaction } from 'cellway'
import { limits } from '@/concepts/application/limits'
import { RateLimit } from '@/concepts/application/rate-limit'
import { EmailContract, NewPasswordContract } from '../contract'
import { mailConfirmation, mailReset } from '../mail'
import { isInvited } from '../policy'
import { startSession } from '../session'
import { AccountByToken, HashPassword, SavePassword, SpendToken } from './steps'

/** Answers the same whether or not the address has an account. */
export const RequestReset = operation('account/request-reset')
  .step(Contract.build(EmailContract))
  .step(Contract.validate())
  .step(
    RateLimit(({ contract, address }) => [limits.mailTo(contract.values.email), limits.mailFrom(address)]),
  )
  .step(
    Model.findBy(
      ({ accounts }) => accounts,
      ({ contract }) => contract.values,
    ),
    { on: { notFound: { end: 'success' } } },
  )
  .pass('mail', (context) => (isInvited(context.model) ? mailConfirmation(context) : mailReset(context)))

export const ShowReset = operation<{ token: string }>('account/reset')
  .step(AccountByToken('reset'))
  .step(Contract.build(NewPasswordContract))

export const ResetPassword = ShowReset.derive('account/reset-password')
  .step(Contract.validate())
  .step(HashPassword)
  .step(Transaction((steps) => steps.step(SpendToken).step(SavePassword)))
  .step('session', startSession)
