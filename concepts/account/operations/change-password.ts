import { Contract, failWith, operation, Policy, Transaction } from 'cellway'
import { rateLimited } from '@/concepts/application/rate-limit'
import { ChangePasswordContract } from '../contract'
import { checkCredentials } from '../credentials'
import { isSignedIn } from '../policy'
import { startSession } from '../session'
import { HashPassword, SavePassword } from './steps'

export const EditPassword = operation('account/edit-password')
  .step(Policy(isSignedIn))
  .step(Contract.build(ChangePasswordContract))

export const ChangePassword = EditPassword.derive('account/change-password')
  .step(Contract.validate())
  .step('credentials', async (context) => {
    const { currentPassword } = context.contract.values
    const { account, retryAfter } = await checkCredentials(context, context.viewer.username, currentPassword)
    if (retryAfter) return rateLimited(retryAfter)
    return account ? { model: account } : failWith({ errors: { currentPassword: ['is wrong'] } })
  })
  .step(HashPassword)
  .step(Transaction(SavePassword))
  .step('session', startSession)
