import type { RequestValues, Services } from 'cellway'
import { cookies, headers } from 'next/headers'
import { type SessionCookie, viewerOf } from '@/concepts/account/session'
import { accountFor, LIFETIMES } from '@/concepts/account/tokens'
import { appUrl } from './settings'

/** Who is asking, and from where. */
export async function readRequest(services: Services): Promise<RequestValues> {
  const sessionCookie = await openSessionCookie()
  return {
    sessionCookie,
    viewer: viewerOf(await accountFor(services, sessionCookie.read(), 'session')),
    // The last entry is the nearest proxy's word, or Next's own. The visitor may have written the ones before it.
    address: (await headers()).get('x-forwarded-for')?.split(',').at(-1)?.trim(),
  }
}

async function openSessionCookie(): Promise<SessionCookie> {
  const jar = await cookies()
  const secure = appUrl().startsWith('https:')
  const name = secure ? '__Host-session' : 'session'
  return {
    read: () => jar.get(name)?.value,
    write(secret) {
      const maxAge = secret ? LIFETIMES.session / 1000 : 0
      jar.set(name, secret ?? '', { httpOnly: true, sameSite: 'lax', secure, path: '/', maxAge })
    },
  }
}
