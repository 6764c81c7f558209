import type { Files } from '../../place.ts'
import { code } from '../code.ts'

/** The viewer, its cookie, the limits and the mail. */
export const helperFiles = (): Files => ({
  'concepts/auth/policy.ts': POLICY,
  'concepts/auth/session.ts': SESSION,
  'concepts/auth/limits.ts': LIMITS,
  'concepts/auth/mail.ts': MAIL,
})

const POLICY = code`
/** Who is logged in. */
export type Viewer = { id: string; name: string; email: string }

/** After \`Policy(isMember)\`, \`viewer\` is certain. */
export function isMember(context: { viewer?: Viewer }): context is { viewer: Viewer } {
  return context.viewer !== undefined
}`

const SESSION = code`
import type { Services } from 'cellway'
import { cookies, headers } from 'next/headers'
import { SESSION_SECONDS } from './auth'
import type { Viewer } from './policy'

declare module 'cellway' {
  interface RequestValues {
    viewer?: Viewer
    sessionToken?: string
  }
}

const COOKIE = 'session'

/** Who is asking. A browser sends its token in a cookie, and a program in the Authorization header. */
export async function readViewer({ auth }: Services) {
  const sent = (await headers()).get('Authorization')?.match(/^Bearer +(\\S+)$/i)?.[1]
  const sessionToken = sent ?? (await cookies()).get(COOKIE)?.value
  return { sessionToken, viewer: sessionToken ? await auth.viewerOf(sessionToken) : undefined }
}

export async function keepSession({ sessionToken }: { sessionToken: string }): Promise<void> {
  const addresses = [process.env.APP_URL, (await headers()).get('Origin')]
  const secure = addresses.some((address) => address?.startsWith('https:'))
  const jar = await cookies()
  jar.set(COOKIE, sessionToken, { httpOnly: true, sameSite: 'lax', secure, maxAge: SESSION_SECONDS })
}

export async function dropSession(): Promise<void> {
  const jar = await cookies()
  jar.delete(COOKIE)
}`

const LIMITS = code`
import { endWith, type Services } from 'cellway'

type Limit = { key: string; max: number; minutes: number }
type Storage = Pick<Services, 'authAttempts'>

export const logIns = (email: string): Limit => ({ key: \`log-in \${email}\`, max: 10, minutes: 15 })

export const resetMails = (email: string): Limit => ({ key: \`reset \${email}\`, max: 5, minutes: 60 })

/** A step's verdict. It writes before it counts, so that attempts which come together cannot all pass. */
export async function countAttempt({ authAttempts }: Storage, { key, max, minutes }: Limit) {
  await authAttempts.deleteWhere({ expiresAt: { lessThan: new Date() } })
  const attempt = await authAttempts.insert({ key, expiresAt: new Date(Date.now() + minutes * 60_000) })
  if ((await authAttempts.count({ key })) <= max) return true

  await authAttempts.delete(attempt)
  const errors = { '': [\`Too many attempts. Try again in \${minutes} minutes.\`] }
  return endWith('rateLimited', { errors, retryAfter: minutes * 60 })
}

export async function forgetAttempts({ authAttempts }: Storage, { key }: Limit): Promise<void> {
  await authAttempts.deleteWhere({ key })
}`

const MAIL = code`
import { createTransport } from 'nodemailer'

/** Sends through SMTP_URL. Without that, it prints the link. */
export async function mailResetLink(email: string, token: string): Promise<void> {
  const { APP_URL, MAIL_FROM, PORT = 3000, SMTP_URL } = process.env
  // Never the request's Host header, which the visitor chooses.
  const site = APP_URL?.replace(/\\/$/, '') || \`http://localhost:\${PORT}\`
  const link = \`\${site}/password/reset?token=\${token}\`
  if (!SMTP_URL) return console.log(\`SMTP_URL is not set, so no mail goes to \${email}. Its link is \${link}\`)
  if (!APP_URL) throw new Error("A link in a mail needs the site's address. Set APP_URL.")

  const transport = createTransport({ url: SMTP_URL, connectionTimeout: 10_000, socketTimeout: 10_000 })
  await transport.sendMail({
    from: MAIL_FROM || \`no-reply@\${new URL(site).hostname}\`,
    to: { name: '', address: email },
    subject: 'Choose a new password',
    text: \`Open this link within an hour to choose a new password:\\n\\n\${link}\\n\\nIf you did not ask for it, do nothing.\`,
  })
}`
