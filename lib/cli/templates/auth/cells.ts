import type { Files } from '../../place.ts'
import { code } from '../code.ts'

export const cellFiles = (): Files => ({
  'concepts/auth/cells/sign-up.tsx': SIGN_UP,
  'concepts/auth/cells/log-in.tsx': LOG_IN,
  'concepts/auth/cells/password.tsx': PASSWORD,
  'concepts/auth/cells/page.tsx': PAGE,
  'concepts/auth/cells/menu.tsx': MENU,
  'concepts/auth/cells/menu.css': MENU_STYLES,
})

const IMPORTS = code`
import { cell, type FormAction } from 'cellway'
import { Field, Form, Submit } from 'cellway/ui'
import Link from 'next/link'`

const SIGN_UP = code`
${IMPORTS}
import { SignUpContract } from '../contract'

export const SignUpForm = cell('auth/sign-up', {
  load: (_props: { action: FormAction; next?: string }, context) => SignUpContract.form({}, context),
  show: ({ action, next }, { data: form }) => (
    <section className="cw-page cw-narrow">
      <h1>Sign up</h1>
      <Form form={form} action={action}>
        <Field of={form.fields.name} autoComplete="name" />
        <Field of={form.fields.email} autoComplete="username" />
        <Field of={form.fields.password} autoComplete="new-password" />
        <Field of={form.fields.passwordConfirmation} autoComplete="new-password" />
        <Submit>Sign up</Submit>
      </Form>
      <Link href={{ pathname: '/login', query: next ? { next } : {} }}>I have an account</Link>
    </section>
  ),
})`

const LOG_IN = code`
${IMPORTS}
import { LogInContract } from '../contract'

export const LogInForm = cell('auth/log-in', {
  load: (_props: { action: FormAction; next?: string }, context) => LogInContract.form({}, context),
  show: ({ action, next }, { data: form }) => (
    <section className="cw-page cw-narrow">
      <h1>Log in</h1>
      <Form form={form} action={action}>
        <Field of={form.fields.email} autoComplete="username" />
        <Field of={form.fields.password} autoComplete="current-password" />
        <Submit>Log in</Submit>
      </Form>
      <p className="cw-menu">
        <Link href={{ pathname: '/signup', query: next ? { next } : {} }}>Create an account</Link>
        <Link href="/password/forgot">Forgot your password?</Link>
      </p>
    </section>
  ),
})`

const PASSWORD = code`
${IMPORTS}
import { EmailContract, NewPasswordContract } from '../contract'

type Props = { action: FormAction }

export const ForgotPasswordForm = cell('auth/forgot-password', {
  load: (_props: Props, context) => EmailContract.form({}, context),
  show: ({ action }, { data: form }) => (
    <section className="cw-page cw-narrow">
      <h1>Forgot your password?</h1>
      <p>We will mail you a link to choose a new one.</p>
      <Form form={form} action={action}>
        <Field of={form.fields.email} autoComplete="username" />
        <Submit>Send the link</Submit>
      </Form>
    </section>
  ),
})

export const ResetPasswordForm = cell('auth/reset-password', {
  load: (_props: Props, context) => NewPasswordContract.form({}, context),
  show: ({ action }, { data: form }) => (
    <section className="cw-page cw-narrow">
      <h1>Choose a new password</h1>
      <p>This logs you out on every device.</p>
      <Form form={form} action={action}>
        <Field of={form.fields.password} autoComplete="new-password" />
        <Field of={form.fields.passwordConfirmation} autoComplete="new-password" />
        <Submit>Save password</Submit>
      </Form>
      <Link href="/password/forgot">Ask for a new link</Link>
    </section>
  ),
})`

const PAGE = code`
import { cell } from 'cellway'
import { DescriptionList } from 'cellway/ui'
import type { Viewer } from '../policy'

export const ViewerPage = cell('auth/page', {
  show: ({ model }: { model: Viewer }) => (
    <article className="cw-page">
      <h1>Your account</h1>
      <DescriptionList of={model} fields={['name', { name: 'email', label: 'E-mail' }]} />
    </article>
  ),
})`

const MENU = code`
import { cell, type FormAction } from 'cellway'
import { ActionButton } from 'cellway/ui'
import Link from 'next/link'
import './menu.css'

/** It differs by viewer, so it stays live inside a cached cell. */
export const AuthMenu = cell('auth/menu', {
  cache: false,
  show: ({ logOut }: { logOut: FormAction }, { context: { viewer } }) => (
    <nav className="auth-menu" aria-label="Account">
      {viewer ? (
        <>
          <Link href="/account">{viewer.name}</Link>
          <ActionButton action={logOut}>Log out</ActionButton>
        </>
      ) : (
        <>
          <Link href="/login">Log in</Link>
          <Link href="/signup">Sign up</Link>
        </>
      )}
    </nav>
  ),
})`

// No CSS module, since create-next-app's rule for Tailwind turns those off.
const MENU_STYLES = code`
.auth-menu {
  display: flex;
  gap: 1rem;
  align-items: center;
  justify-content: end;
  box-sizing: border-box;
  width: min(100%, 52rem);
  min-height: 3.75rem;
  margin-inline: auto;
  padding: 1rem 1rem 0;
}

.auth-menu a {
  color: inherit;
  text-decoration: underline;
  overflow-wrap: anywhere;
}`
