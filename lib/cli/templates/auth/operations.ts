import type { Files } from '../../place.ts'
import { code } from '../code.ts'

export const operationFiles = (): Files => ({
  'concepts/auth/contract.ts': CONTRACT,
  'concepts/auth/operations/sign-up.ts': SIGN_UP,
  'concepts/auth/operations/log-in.ts': LOG_IN,
  'concepts/auth/operations/log-out.ts': LOG_OUT,
  'concepts/auth/operations/reset-password.ts': RESET,
  'concepts/auth/operations/show.ts': SHOW,
  'concepts/auth/actions.ts': ACTIONS,
})

const CONTRACT = code`
import { contract, field } from 'cellway'
import { z } from 'zod'

export const EmailContract = contract({
  email: field(z.email().max(254).toLowerCase(), { label: 'E-mail' }),
})

// Better Auth takes 8 to 128 characters, unless auth.ts says otherwise.
export const NewPasswordContract = contract({
  password: field(z.string().min(8).max(128), { hint: 'At least 8 characters.' }),
  passwordConfirmation: field(z.string().max(128), { label: 'Password again' }),
}).rule(
  'passwordConfirmation',
  (again, { values }) => values.password === undefined || again === values.password || "doesn't match",
)

export const SignUpContract = contract({ name: z.string().max(100) })
  .extend(EmailContract)
  .extend(NewPasswordContract)

export const LogInContract = EmailContract.extend({ password: z.string().max(128) })`

const SIGN_UP = code`
import { Contract, failWith, operation } from 'cellway'
import { SignUpContract } from '../contract'

/** \`next\` is the page to go on to. */
export const SignUp = operation<{ next?: string }>('auth/sign-up')
  .step(Contract.build(SignUpContract))
  .step(Contract.validate())
  .step('session', async ({ auth, contract }) => {
    const { name, email, password } = contract.values
    const session = await auth.signUp({ name, email, password })
    return session ?? failWith({ errors: { email: ['is already taken'] } })
  })`

const LOG_IN = code`
import { Contract, failWith, operation } from 'cellway'
import { LogInContract } from '../contract'
import { countAttempt, forgetAttempts, logIns } from '../limits'

/** \`next\` is the page to go on to. */
export const LogIn = operation<{ next?: string }>('auth/log-in')
  .step(Contract.build(LogInContract))
  .step(Contract.validate())
  .step('limit', (context) => countAttempt(context, logIns(context.contract.values.email)))
  .step('session', async ({ auth, contract }) => {
    const session = await auth.logIn(contract.values)
    return session ?? failWith({ errors: { '': ['The e-mail or the password is wrong.'] } })
  })
  .step('limit.lift', (context) => forgetAttempts(context, logIns(context.viewer.email)))`

const LOG_OUT = code`
import { operation } from 'cellway'

export const LogOut = operation('auth/log-out').step('session', async ({ auth, sessionToken }) => {
  if (sessionToken) await auth.logOut(sessionToken)
})`

const RESET = code`
import { Contract, failWith, operation } from 'cellway'
import { EmailContract, NewPasswordContract } from '../contract'
import { countAttempt, forgetAttempts, logIns, resetMails } from '../limits'

/** It succeeds whether or not the address has an account. */
export const RequestReset = operation('auth/request-reset')
  .step(Contract.build(EmailContract))
  .step(Contract.validate())
  .step('limit', (context) => countAttempt(context, resetMails(context.contract.values.email)))
  .step('mail', async ({ auth, contract, mailResetLink }) => {
    const token = await auth.resetToken(contract.values.email)
    if (token) await mailResetLink(contract.values.email, token)
  })

export const ResetPassword = operation<{ token: string }>('auth/reset-password')
  .step(Contract.build(NewPasswordContract))
  .step(Contract.validate())
  .step('password', async ({ auth, contract, token }) => {
    const member = await auth.resetPassword(token, contract.values.password)
    return member ? { member } : failWith({ errors: { '': ['This link no longer works. Ask for a new one.'] } })
  })
  .step('limit.lift', (context) => forgetAttempts(context, logIns(context.member.email)))`

const SHOW = code`
import { operation, Policy } from 'cellway'
import { isMember } from '../policy'

export const ShowViewer = operation('auth/show').step(Policy(isMember))`

const ACTIONS = code`
'use server'

import '@/concepts/application/setup'
import { action } from 'cellway/next'
import { LogIn } from './operations/log-in'
import { LogOut } from './operations/log-out'
import { RequestReset, ResetPassword } from './operations/reset-password'
import { SignUp } from './operations/sign-up'
import { dropSession, keepSession } from './session'

export const signUp = action(SignUp, {
  bound: ['next'],
  onSuccess: keepSession,
  redirect: ({ next }) => next || '/account',
  flash: ({ viewer }) => \`Welcome, \${viewer.name}\`,
})

// With \`once: false\` a repeated POST changes the cookie too, which a remembered answer would not.
export const logIn = action(LogIn, {
  bound: ['next'],
  once: false,
  checkOnBlur: false,
  onSuccess: keepSession,
  redirect: ({ next }) => next || '/account',
  flash: ({ viewer }) => \`Welcome back, \${viewer.name}\`,
})

export const logOut = action(LogOut, {
  once: false,
  onSuccess: dropSession,
  redirect: '/login',
  flash: 'You are logged out',
})

export const requestReset = action(RequestReset, {
  redirect: '/login',
  flash: 'If that address has an account, a link is on its way',
})

export const resetPassword = action(ResetPassword, {
  bound: ['token'],
  redirect: '/login',
  flash: 'Password changed. Log in with the new one',
})`
