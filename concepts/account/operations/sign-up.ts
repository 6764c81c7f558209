import { Contract, Model, operation, Transaction } from 'cellway'
import { limits } from '@/concepts/application/limits'
import { RateLimit } from '@/concepts/application/rate-limit'
import { SignUpContract } from '../contract'
import { mailConfirmation } from '../mail'
import { HashPassword } from './steps'

export const SignUp = operation('account/sign-up')
  .step(Model.build(({ accounts }) => accounts))
  .step(Contract.build(SignUpContract))
  .step(Contract.validate())
  // Not by recipient: an address signs up once, and further tries would use up its owner's reset mail.
  .step(RateLimit(({ address }) => [limits.mailFrom(address)]))
  .step(HashPassword)
  .step(
    Transaction((steps) =>
      steps
        .step(
          Contract.persist({
            with: ({ passwordHash, contract }) => ({
              passwordHash,
              handle: contract.values.username.toLowerCase(),
            }),
          }),
        )
        .pass('mail', mailConfirmation),
    ),
  )
