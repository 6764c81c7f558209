import { cookies, headers } from 'next/headers'
import { cache } from 'react'
import { keyStore } from '../form/key-store.ts'
import type { FlashMessage } from '../form/protocol.ts'
import { currentExchange } from './request.ts'
import { atRequestTime, isDiscardedRender } from './versions.ts'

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
  if (!id || !text) return undefined
  // With Cache Components, a prerender can read cookies too, and must not use the message up.
  await atRequestTime()
  if (await isPrefetch()) return undefined
  if (isDiscardedRender(await headers())) return { id, text }
  return (await keyStore().add(`flash:${id}`, 'shown', 2 * SECONDS)) ? { id, text } : undefined
})

/** Whether the router, or the browser itself, is fetching a page that may never be shown. */
async function isPrefetch(): Promise<boolean> {
  const sent = await headers()
  const purpose = sent.get('sec-purpose') ?? sent.get('purpose') ?? ''
  return purpose.startsWith('prefetch') || Boolean((await currentExchange())?.isPrefetch)
}
