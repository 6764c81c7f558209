import { cookies, headers } from 'next/headers'
import { RELAYED } from './names.ts'

// A cookie is the only part of the response that an action can write.
const COOKIE = 'cellway-unsaved'

/** Tells the relay that nothing was saved, and where this action's visitors log in. */
export async function signalUnsaved(login: string): Promise<void> {
  if ((await headers()).has(RELAYED)) (await cookies()).set(COOKIE, login, { maxAge: 0 })
}

/** Takes that signal out of a page's answer. */
export function takeUnsaved({ headers }: Response): { login: string } | undefined {
  const all = headers.getSetCookie()
  const own = all.find((cookie) => cookie.startsWith(`${COOKIE}=`))
  if (!own) return undefined

  headers.delete('set-cookie')
  for (const cookie of all) if (cookie !== own) headers.append('set-cookie', cookie)
  return { login: decodeURIComponent(own.slice(COOKIE.length + 1).replace(/;.*/, '')) }
}
