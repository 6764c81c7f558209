import { Contract, failWith, operation, Policy, Transaction } from 'cellway'
import { rateLimited } from '@/concepts/application/rate-limit'
import { ChangePasswordContract } from '../contract'
import { checkCredentials } from '../credentials'
import { isSignedIn } from '../policy'
import { HashPassword, SavePassword } from './steps'
import { startSession } from '../session'

export const EditPassword = operation('account/edit-password')
  .step(Policy(isSignedIn))
  .step(Contract.build(ChangePasswordContract))

export const ChangePassword = EditPassword.derive('account/change-password')
  .step(Contract.validate())
  .step('credentials', async (context) => {
    const { viewer, contract } = context
    const { account, retryAfter } = await checkCredentials(
      context,
      viewer.username,
      contract.values.currentPassword,
    )
    if (retryAfter) return rateLimited(retryAfter)
    return account ? { model: account } : failWith({ errors: { currentPassword: ['is wrong'] } })
  })
  .step(HashPassword)
  .step(Transaction(SavePassword))
  .step('session', startSession)
