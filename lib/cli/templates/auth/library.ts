import type { Files } from '../../place.ts'
import { code } from '../code.ts'

/** The one file that calls Better Auth. */
export const libraryFiles = (): Files => ({ 'concepts/auth/auth.ts': AUTH })

const AUTH = code`
import { isAPIError } from 'better-auth/api'
import { betterAuth, type BetterAuthOptions } from 'better-auth/minimal'
import { bearer } from 'better-auth/plugins/bearer'
import type { Viewer } from './policy'

export const SESSION_SECONDS = 30 * 24 * 60 * 60

type Credentials = { email: string; password: string }
export type Session = { viewer: Viewer; sessionToken: string }

/** What the app asks of Better Auth. \`undefined\` is a refusal, and any other trouble is thrown. */
export interface Auth {
  signUp(member: Credentials & { name: string }): Promise<Session | undefined>
  logIn(credentials: Credentials): Promise<Session | undefined>
  logOut(sessionToken: string): Promise<void>
  viewerOf(sessionToken: string): Promise<Viewer | undefined>
  /** Makes a token that works once, for an hour. */
  resetToken(email: string): Promise<string | undefined>
  /** Also ends the member's sessions, and their other reset tokens. */
  resetPassword(token: string, newPassword: string): Promise<Viewer | undefined>
}

type Storage = Pick<BetterAuthOptions, 'database' | 'secret'>
type Listeners = Partial<BetterAuthOptions['emailAndPassword']>

const open = (storage: Storage, listeners?: Listeners) =>
  betterAuth({
    ...storage,
    // Better Auth wants an address, but serves no route here and so never uses it.
    baseURL: 'http://localhost',
    emailAndPassword: { enabled: true, revokeSessionsOnPasswordReset: true, ...listeners },
    // A page cannot set a cookie, so a session is not prolonged.
    session: { expiresIn: SESSION_SECONDS, disableSessionRefresh: true },
    verification: { storeIdentifier: 'hashed' },
    plugins: [bearer({ requireSignature: true })],
    logger: { level: 'error' },
    telemetry: { enabled: false },
  })

/** \`connect\` is asked for each call, since inside a transaction the connection is another. */
export function createAuth<Connection extends object>(
  connect: () => Promise<Connection>,
  storageOn: (connection: Connection) => Storage,
): Auth {
  const opened = new WeakMap<Connection, ReturnType<typeof open>>()

  async function api() {
    const connection = await connect()
    const auth = opened.get(connection) ?? open(storageOn(connection))
    opened.set(connection, auth)
    return auth.api
  }

  return {
    async signUp(body) {
      const signingUp = (await api()).signUpEmail({ body, returnHeaders: true })
      return signingUp.then(sessionIn, refusal('USER_ALREADY_EXISTS_USE_ANOTHER_EMAIL'))
    },

    async logIn(body) {
      const loggingIn = (await api()).signInEmail({ body, returnHeaders: true })
      return loggingIn.then(sessionIn, refusal('INVALID_EMAIL_OR_PASSWORD'))
    },

    async logOut(sessionToken) {
      await (await api()).signOut(carrying(sessionToken))
    },

    async viewerOf(sessionToken) {
      const session = await (await api()).getSession(carrying(sessionToken))
      return session ? asViewer(session.user) : undefined
    },

    // Better Auth tells the outcome of these two only to a listener.

    async resetToken(email) {
      let token: string | undefined
      const auth = open(storageOn(await connect()), {
        sendResetPassword: async (made) => void (token = made.token),
      })
      await auth.api.requestPasswordReset({ body: { email } })
      return token
    },

    async resetPassword(token, newPassword) {
      let viewer: Viewer | undefined
      const auth = open(storageOn(await connect()), {
        async onPasswordReset({ user }) {
          viewer = asViewer(user)
          const { adapter } = await auth.$context
          await adapter.deleteMany({ model: 'verification', where: [{ field: 'value', value: user.id }] })
        },
      })
      await auth.api.resetPassword({ body: { token, newPassword } }).catch(refusal('INVALID_TOKEN'))
      return viewer
    },
  }
}

const asViewer = ({ id, name, email }: Viewer): Viewer => ({ id, name, email })

const carrying = (sessionToken: string) => ({
  headers: new Headers({ Authorization: \`Bearer \${encodeURIComponent(sessionToken)}\` }),
})

function sessionIn({ headers, response }: { headers: Headers; response: { user: Viewer } }): Session {
  const sessionToken = headers.get('set-auth-token')
  if (!sessionToken) throw new Error('Better Auth started no session. Keep its bearer plugin and autoSignIn on.')
  return { viewer: asViewer(response.user), sessionToken }
}

const refusal = (code: string) => (error: unknown) => {
  if (isAPIError(error) && error.body?.code === code) return undefined
  throw error
}`
