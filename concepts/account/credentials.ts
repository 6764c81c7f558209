import type { Context } from 'cellway'
import { digest } from '@/concepts/application/digest'
import { limits } from '@/concepts/application/limits'
import { countAttempt } from '@/concepts/application/rate-limit'
import { canonicalEmail } from './email'
import type { Account } from './table'

interface Verdict {
  account?: Account
  /** Set after too many wrong passwords, when not even the right one is looked at. */
  retryAfter?: number
}

/** Checks an e-mail address or a username with its password. Every password in the app is checked here. */
export async function checkCredentials(context: Context, login: string, password: string): Promise<Verdict> {
  const { accounts, passwords, address } = context
  const name = canonicalEmail(login.trim())
  const account = await accounts.findBy(name.includes('@') ? { email: name } : { handle: name })
  const limit = limits.wrongPasswordsFor(account?.id ?? `unknown ${name}`)

  // Or a client's parallel requests would each wait for all the others. Only a right password is shared.
  const question = await digest(JSON.stringify([limit.key, account?.passwordHash, address, password]))
  const running = asked.get(question)
  if (running && (await running).account) return { account }

  const verdict = inTurn(limit.key, async () => {
    const { retryAfter, refund } = await countAttempt(context, [limit, limits.wrongPasswordsFrom(address)])
    if (retryAfter > 0) return { retryAfter }
    // An unknown name takes as long as a wrong password.
    if (!account?.passwordHash) return passwords.hash(password).then(() => ({}))
    if (!(await passwords.verify(account.passwordHash, password))) return {}
    await refund()
    return { account }
  })
  asked.set(question, verdict)
  return verdict.finally(() => asked.delete(question))
}

/** The checks that are under way. */
const asked = new Map<string, Promise<Verdict>>()

const queues = new Map<string, Promise<unknown>>()

/** An attempt counts until it proves right, so a client's parallel requests would otherwise lock it out. */
function inTurn(key: string, work: () => Promise<Verdict>): Promise<Verdict> {
  const turn = (queues.get(key) ?? Promise.resolve()).then(work, work)
  queues.set(key, turn)
  return turn.finally(() => queues.get(key) === turn && queues.delete(key))
}
