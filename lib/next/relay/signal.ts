import { cookies, headers } from 'next/headers'
import type { FormState } from '../../form/protocol.ts'
import { inSentences } from '../../form/wording.ts'
import { RELAYED } from './names.ts'

// A cookie is the only part of the response that an action can write.
const COOKIE = 'cellway-unsaved'
const MAX_REASON = 300

/** Tells the relay that nothing was saved, why, and where this action's visitors log in. */
export async function signalUnsaved(login: string, { errors }: FormState): Promise<void> {
  if (!(await headers()).has(RELAYED)) return
  const reason = [...(await inSentences(errors))]
    .slice(0, MAX_REASON)
    .join('')
    .replace(/\p{Surrogate}/gu, '')
  ;(await cookies()).set(COOKIE, `${login}\n${reason}`, { maxAge: 0 })
}

/** Takes that signal out of a page's answer. */
export function takeUnsaved({ headers }: Response): { login: string; reason: string } | undefined {
  const all = headers.getSetCookie()
  const own = all.find((cookie) => cookie.startsWith(`${COOKIE}=`))
  if (!own) return undefined

  headers.delete('set-cookie')
  for (const cookie of all) if (cookie !== own) headers.append('set-cookie', cookie)
  const [login = '', ...reason] = decodeURIComponent(own.slice(COOKIE.length + 1).replace(/;.*/, '')).split(
    '\n',
  )
  return { login, reason: reason.join(' ') }
}
