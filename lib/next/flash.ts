import { io } from 'next/cache'
import { cookies, headers } from 'next/headers'
import { cache } from 'react'
import { keyStore } from '../form/key-store.ts'
import type { FlashMessage } from '../form/protocol.ts'

const COOKIE = 'flash'
const SECONDS = 30
// Percent-encoding can make nine bytes of a character, and a cookie holds 4,096.
const MAX_LENGTH = 300

export async function setFlash(text: string): Promise<void> {
  const value = `${crypto.randomUUID()} ${[...text].slice(0, MAX_LENGTH).join('')}`
  ;(await cookies()).set(COOKIE, value, { path: '/', httpOnly: true, sameSite: 'lax', maxAge: SECONDS })
}

/**
 * The message that the last action left, for `<Flash>`. Each is given to one request only: a server component
 * cannot delete the cookie, so its id is marked as shown.
 *
 * @example
 * <Flash message={await takeFlash()} />
 */
export const takeFlash = cache(async (): Promise<FlashMessage | undefined> => {
  const [, id, text] = /^([\w-]{36}) (.+)$/s.exec((await cookies()).get(COOKIE)?.value ?? '') ?? []
  if (!id || !text || (await headers()).has('next-router-prefetch')) return undefined
  // With Cache Components, a prerender can read cookies too, and must not use the message up.
  await io()
  return (await keyStore().add(`flash:${id}`, 'shown', 2 * SECONDS)) ? { id, text } : undefined
})
