import { page } from 'cellway/next'
import { resetPassword } from '@/concepts/account/actions'
import { ResetPasswordForm } from '@/concepts/account/cells/password'
import { ShowReset } from '@/concepts/account/operations/reset-password'

export const metadata = { title: 'Choose a new password', robots: 'noindex' }

export default page(
  ShowReset,
  ({ token }) => <ResetPasswordForm action={resetPassword.bind(null, token)} />,
  { input: ({ params }) => ({ token: params.get('token') }) },
)
