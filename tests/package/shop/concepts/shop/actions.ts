'use server'

import { action } from 'cellway/next'
import { cookies } from 'next/headers'
import { redirect } from 'next/navigation'
import { isMember } from './member'
import { Note, Restock, RestockAndExpire } from './operations'

const target = (context: object) => String(Reflect.get(context, 'id'))

export const logIn = action(Note, {
  bound: ['id'],
  once: false,
  redirect: target,
  onSuccess: async () => (await cookies()).set('member', '1'),
})

export const order = action(Note, {
  bound: ['id'],
  redirect: target,
  redirectOrigins: [process.env.CHECKOUT ?? 'https://pay.example'],
})

export const thank = action(Note, { onSuccess: () => redirect('/done?by=a;b') })

export const announce = action(Note, { redirect: '/done', flash: 'Noted' })

export const writeAsMember = action(Note, { authenticate: isMember, redirect: '/done' })

export const restock = action(Restock)

export const restockAndExpire = action(RestockAndExpire)
