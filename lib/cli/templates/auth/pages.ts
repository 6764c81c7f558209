import type { App } from '../../app.ts'
import type { Files } from '../../place.ts'
import { code } from '../code.ts'
import { routeFiles } from '../routes.ts'

/** In a route group, so that they share a layout and keep short addresses. */
export function pageFiles(app: App): Files {
  const pages = Object.entries(PAGES).map(([address, text]) => [`/(auth)${address}`, text])
  return routeFiles(app, { pages: Object.fromEntries(pages), layouts: ['/(auth)'], hasAuth: true })
}

const withQuery = (name: string) => code`
type Props = { searchParams: Promise<{ ${name}?: string | string[] }> }

export default async function Page({ searchParams }: Props) {
  const [${name} = ''] = [(await searchParams).${name}].flat()`

export const PAGES = {
  '/signup': code`
import { signUp } from '@/concepts/auth/actions'
import { SignUpForm } from '@/concepts/auth/cells/sign-up'

export const metadata = { title: 'Sign up' }

${withQuery('next')}
  return <SignUpForm action={signUp.bind(null, next)} next={next} />
}`,

  '/login': code`
import { logIn } from '@/concepts/auth/actions'
import { LogInForm } from '@/concepts/auth/cells/log-in'

export const metadata = { title: 'Log in' }

${withQuery('next')}
  return <LogInForm action={logIn.bind(null, next)} next={next} />
}`,

  '/password/forgot': code`
import { connection } from 'next/server'
import { requestReset } from '@/concepts/auth/actions'
import { ForgotPasswordForm } from '@/concepts/auth/cells/password'

export const metadata = { title: 'Forgot your password?' }

export default async function Page() {
  // Each visitor's form needs a one-time key of its own.
  await connection()
  return <ForgotPasswordForm action={requestReset} />
}`,

  '/password/reset': code`
import { resetPassword } from '@/concepts/auth/actions'
import { ResetPasswordForm } from '@/concepts/auth/cells/password'

export const metadata = { title: 'Choose a new password', robots: 'noindex' }

${withQuery('token')}
  return <ResetPasswordForm action={resetPassword.bind(null, token)} />
}`,

  '/account': code`
import { page } from 'cellway/next'
import { ViewerPage } from '@/concepts/auth/cells/page'
import { ShowViewer } from '@/concepts/auth/operations/show'

export const metadata = { title: 'Your account' }

export default page(ShowViewer, ({ viewer }) => <ViewerPage model={viewer} />)`,
}
