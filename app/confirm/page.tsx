import { page } from 'cellway/next'
import { confirmAccount } from '@/concepts/account/actions'
import { Confirmation } from '@/concepts/account/cells/confirmation'
import { ShowConfirmation } from '@/concepts/account/operations/confirm'

export const metadata = { title: 'Confirm your account', robots: 'noindex' }

export default page(
  ShowConfirmation,
  ({ model: { email, username }, token }) => (
    <Confirmation model={{ email, username }} action={confirmAccount.bind(null, token)} />
  ),
  { input: ({ params }) => ({ token: params.get('token') }) },
)
