import { configure } from 'cellway'
import { memoryServices } from '@/concepts/application/memory'
import { ConfirmAccount } from '@/concepts/account/operations/confirm'
import { SignUp } from '@/concepts/account/operations/sign-up'
import { viewerOf } from '@/concepts/account/session'
import { accountFor } from '@/concepts/account/tokens'

export const PASSWORD = 'correct horse'
export const twice = (password) => ({ password, passwordConfirmation: password })

/** Fresh services in memory, with an outbox to read and browsers that hold a cookie. */
export function newWorld() {
  const outbox = []
  const services = memoryServices({}, outbox)
  configure({ services })
  const lastToken = () => new URL(outbox.at(-1).link).searchParams.get('token')

  function newBrowser() {
    let secret
    const sessionCookie = { read: () => secret, write: (value) => (secret = value) }
    const viewer = async () => viewerOf(await accountFor(services, secret, 'session'))
    const run = async (operation, input = {}) =>
      operation({ sessionCookie, viewer: await viewer(), ...input })
    return { sessionCookie, viewer, run }
  }

  const signUp = (username) =>
    SignUp({ params: { username, email: `${username}@example.com`, ...twice(PASSWORD) } })

  async function member(username) {
    const browser = newBrowser()
    await signUp(username)
    await browser.run(ConfirmAccount, { token: lastToken() })
    return browser
  }

  return { ...services, services, outbox, lastToken, newBrowser, signUp, member }
}
