import { requestReset } from '@/concepts/account/actions'
import { ForgotPasswordForm } from '@/concepts/account/cells/password'

export const metadata = { title: 'Forgot your password?' }

export default function ForgotPasswordPage() {
  return <ForgotPasswordForm action={requestReset} />
}
