import { logIn } from '@/concepts/account/actions'
import { LogInForm } from '@/concepts/account/cells/log-in'
import { returnPath } from '@/concepts/account/return-path'

export const metadata = { title: 'Log in' }

export default async function LogInPage({ searchParams }: { searchParams: Promise<{ next?: unknown }> }) {
  const { next } = await searchParams
  return <LogInForm action={logIn.bind(null, returnPath(next))} />
}
