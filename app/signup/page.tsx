import { signUp } from '@/concepts/account/actions'
import { SignUpForm } from '@/concepts/account/cells/sign-up'

export const metadata = { title: 'Sign up' }

export default function SignUpPage() {
  return <SignUpForm action={signUp} />
}
