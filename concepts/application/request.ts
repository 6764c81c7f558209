import type { RequestValues, Services } from 'cellway'
import { cookies, headers } from 'next/headers'
import { type SessionCookie, viewerOf } from '@/concepts/account/session'
import { accountFor, LIFETIMES } from '@/concepts/account/tokens'
import { visitorAddress } from './address'
import { appUrl, trustedProxies } from './settings'

/** Who is asking, and from where. */
export async function readRequest(services: Services): Promise<RequestValues> {
  const sessionCookie = await openSessionCookie()
  return {
    sessionCookie,
    viewer: viewerOf(await accountFor(services, sessionCookie.read(), 'session')),
    address: visitorAddress((await headers()).get('x-forwarded-for'), trustedProxies()),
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
