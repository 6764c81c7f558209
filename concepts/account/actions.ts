'use server'

import '@/concepts/application/setup'
import { action } from 'cellway/next'
import { ChangePassword } from './operations/change-password'
import { ConfirmAccount } from './operations/confirm'
import { LogIn } from './operations/log-in'
import { LogOut } from './operations/log-out'
import { LogOutElsewhere } from './operations/log-out-elsewhere'
import { RequestReset, ResetPassword } from './operations/reset-password'
import { SignUp } from './operations/sign-up'
import { returnPath } from './return-path'

export const signUp = action(SignUp, { redirect: '/mail-sent', flash: false })

export const requestReset = action(RequestReset, { redirect: '/mail-sent', flash: false })

export const logOutElsewhere = action(LogOutElsewhere, {
  redirect: '/password/change',
  flash: 'You are logged out everywhere else',
})

// These two must set the cookie for a repeated post too, which a remembered answer would not.

export const logIn = action(LogIn, {
  bound: ['next'],
  once: false,
  redirect: ({ next }) => returnPath(next),
  flash: ({ model }) => `Welcome back, ${model.username}`,
})

export const logOut = action(LogOut, { once: false, redirect: '/albums', flash: 'You are logged out' })

// These use up their link or password, so a double click gets the first answer rather than a refusal.

export const confirmAccount = action(ConfirmAccount, {
  bound: ['token'],
  redirect: '/albums',
  flash: 'Your account is ready',
})

export const resetPassword = action(ResetPassword, {
  bound: ['token'],
  redirect: '/albums',
  flash: 'Password changed',
})

export const changePassword = action(ChangePassword, { redirect: '/albums', flash: 'Password changed' })
