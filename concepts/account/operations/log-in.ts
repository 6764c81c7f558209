import { Contract, failWith, operation } from 'cellway'
import { limits } from '@/concepts/application/limits'
import { countAttempt, rateLimited } from '@/concepts/application/rate-limit'
import { LogInContract } from '../contract'
import { checkCredentials } from '../credentials'
import { mailConfirmation } from '../mail'
import { startSession } from '../session'

const refuse = (message: string) => failWith({ errors: { '': [message] } })

export const LogIn = operation<{ next?: string }>('account/log-in')
  .step(Contract.build(LogInContract))
  .step(Contract.validate())
  .step('credentials', async (context) => {
    const { email, password } = context.contract.values
    const { account, retryAfter } = await checkCredentials(context, email, password)
    if (retryAfter) return rateLimited(retryAfter)
    return account ? { model: account } : refuse('The e-mail or the password is wrong.')
  })
  .step('confirmed', ({ model }) => model.confirmedAt !== null, { on: { failure: { track: 'unconfirmed' } } })
  .step('session', startSession)
  .track('unconfirmed', 'remind', async (context) => {
    const { model, address } = context
    const { retryAfter } = await countAttempt(context, [limits.mailTo(model.email), limits.mailFrom(address)])
    if (!retryAfter) await mailConfirmation(context)
    return refuse('Confirm your account first, with the link in our latest mail to you.')
  })
