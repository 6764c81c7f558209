import type { Files } from '../../place.ts'
import { code } from '../code.ts'

export const testFiles = (): Files => ({
  'stories/concepts/auth/forms.stories.tsx': STORIES,
  'tests/concepts/auth/operations.test.ts': OPERATIONS,
  'tests/concepts/auth/cells.test.tsx': CELLS,
})

const STORIES = code`
import type { Meta, StoryObj } from '@storybook/nextjs-vite'
import { formAction } from 'cellway'
import { LogInForm } from '@/concepts/auth/cells/log-in'
import { ForgotPasswordForm, ResetPasswordForm } from '@/concepts/auth/cells/password'
import { SignUpForm } from '@/concepts/auth/cells/sign-up'
import { LogIn } from '@/concepts/auth/operations/log-in'
import { RequestReset, ResetPassword } from '@/concepts/auth/operations/reset-password'
import { SignUp } from '@/concepts/auth/operations/sign-up'

export default { title: 'Auth/Forms' } satisfies Meta

export const SigningUp: StoryObj = {
  render: () => <SignUpForm action={formAction(SignUp, { flash: 'Welcome' })} />,
}

export const LoggingIn: StoryObj = { render: () => <LogInForm action={formAction(LogIn)} /> }

export const ForgottenPassword: StoryObj = {
  render: () => <ForgotPasswordForm action={formAction(RequestReset, { flash: 'A link is on its way' })} />,
}

export const ExpiredLink: StoryObj = {
  render: () => <ResetPasswordForm action={formAction(ResetPassword, { bound: ['token'] }).bind(null, 'old')} />,
}`

const OPERATIONS = code`
import { expect, test, vi } from 'vitest'
import { memoryServices } from '@/concepts/application/memory'
import { countAttempt, logIns } from '@/concepts/auth/limits'
import { LogIn } from '@/concepts/auth/operations/log-in'
import { LogOut } from '@/concepts/auth/operations/log-out'
import { RequestReset, ResetPassword } from '@/concepts/auth/operations/reset-password'
import { SignUp } from '@/concepts/auth/operations/sign-up'

// Hashing a password is slow on purpose.
vi.setConfig({ testTimeout: 30_000 })

const email = 'ada@example.com'
const twice = (password: string) => ({ password, passwordConfirmation: password })
const params = { name: 'Ada', email, ...twice('correct horse') }

async function withMember() {
  const services = memoryServices()
  const result = await SignUp({ ...services, params })
  if (!result.ok) throw new Error(\`Signing up ended in \${result.end}.\`)
  return { services, sessionToken: result.context.sessionToken }
}

test('signing up starts a session, and logging out ends it', async () => {
  const { services, sessionToken } = await withMember()
  expect(await services.auth.viewerOf(sessionToken)).toMatchObject({ name: 'Ada', email })
  await LogOut({ ...services, sessionToken })
  expect(await services.auth.viewerOf(sessionToken)).toBeUndefined()
})

test('an address has one account, however it is written', async () => {
  const { services } = await withMember()
  const result = await SignUp({ ...services, params: { ...params, email: 'ADA@example.com' } })
  expect(result.context).toMatchObject({ errors: { email: ['is already taken'] } })
})

test('logging in takes the right password, and only so many attempts', async () => {
  const { services } = await withMember()
  const logIn = async (password: string) => (await LogIn({ ...services, params: { email, password } })).end
  expect(await logIn('wrong horse')).toBe('failure')
  expect(await logIn('correct horse')).toBe('success')

  const limit = logIns(email)
  for (let count = 0; count < limit.max; count++) await countAttempt(services, limit)
  expect(await logIn('correct horse')).toBe('rateLimited')
})

test('a mailed link sets a new password once, and ends all sessions and other links', async () => {
  const { services, sessionToken } = await withMember()
  const tokens: string[] = []
  const mailResetLink = async (_email: string, token: string) => void tokens.push(token)
  for (const address of [email, email, 'nobody@example.com'])
    expect((await RequestReset({ ...services, mailResetLink, params: { email: address } })).ok).toBe(true)
  expect(tokens).toHaveLength(2)

  const ends = []
  for (const token of [...tokens, ...tokens])
    ends.push((await ResetPassword({ ...services, token, params: twice('battery staple') })).end)
  expect(ends).toEqual(['success', 'failure', 'failure', 'failure'])
  expect(await services.auth.viewerOf(sessionToken)).toBeUndefined()
  expect((await LogIn({ ...services, params: { email, password: 'battery staple' } })).ok).toBe(true)
})`

const CELLS = code`
// @vitest-environment jsdom
import { cleanup, screen } from '@testing-library/react'
import { userEvent } from '@testing-library/user-event'
import { formAction } from 'cellway'
import { renderCell } from 'cellway/testing'
import { afterEach, expect, test, vi } from 'vitest'
import { memoryServices } from '@/concepts/application/memory'
import { AuthMenu } from '@/concepts/auth/cells/menu'
import { SignUpForm } from '@/concepts/auth/cells/sign-up'
import { testViewer } from '@/concepts/auth/memory'
import { SignUp } from '@/concepts/auth/operations/sign-up'

afterEach(cleanup)

test('the menu offers a guest to log in', async () => {
  await renderCell(<AuthMenu logOut={vi.fn()} />)
  expect(screen.getByRole('link', { name: 'Log in' }).getAttribute('href')).toBe('/login')
})

test('the menu names a member', async () => {
  await renderCell(<AuthMenu logOut={vi.fn()} />, { context: { viewer: testViewer } })
  expect(screen.getByRole('link').textContent).toBe(testViewer.name)
})

test('signing up asks for the same password twice', async () => {
  await renderCell(<SignUpForm action={formAction(SignUp)} />, { services: memoryServices() })

  await userEvent.type(screen.getByLabelText('Password'), 'correct horse')
  await userEvent.type(screen.getByLabelText('Password again'), 'correct house')
  await userEvent.click(screen.getByRole('button', { name: 'Sign up' }))

  expect(await screen.findAllByText(/doesn't match/)).not.toEqual([])
})`
