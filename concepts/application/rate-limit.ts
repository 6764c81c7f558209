import { endWith, macro, type Services } from 'cellway'
import { digest } from './digest'

export interface Limit {
  /** What is counted, such as `review 192.0.2.1`. */
  key: string
  max: number
  minutes: number
}

type Storage = Pick<Services, 'attempts'>

/** A step that counts this run against some limits, and ends in `rateLimited` when one is used up. */
export function RateLimit<Needs extends Storage>(limits: (context: Needs) => Limit[]) {
  const run = async (context: Needs) => {
    const { retryAfter } = await countAttempt(context, limits(context))
    return retryAfter === 0 || rateLimited(retryAfter)
  }
  return macro('rateLimit', run, { ends: ['rateLimited'] })
}

export function rateLimited(retryAfter: number) {
  const minutes = Math.ceil(retryAfter / 60)
  const wait = minutes === 1 ? 'a minute' : `${minutes} minutes`
  return endWith('rateLimited', { retryAfter, errors: { '': [`Too many attempts. Try again in ${wait}.`] } })
}

/**
 * Gives the seconds to wait, or 0, and a way to take the attempt back. It writes first and counts after, so
 * that requests arriving together, on any instance, see one another. A refused attempt does not count.
 */
export async function countAttempt({ attempts }: Storage, limits: Limit[]) {
  const now = Date.now()
  const written: number[] = []
  const refund = () => attempts.deleteWhere({ id: written })
  let retryAfter = 0

  if (limits.length > 0) await attempts.deleteWhere({ expiresAt: { below: new Date(now) } })
  for (const limit of limits) {
    const key = await storedKey(limit)
    const { id } = await attempts.insert({ key, expiresAt: new Date(now + limit.minutes * 60_000) })
    written.push(id)
    const blocking = (await attempts.where({ key, id: { below: id } })).at(-limit.max)
    if (blocking) retryAfter = Math.max(retryAfter, 1, Math.ceil((blocking.expiresAt.getTime() - now) / 1000))
  }
  if (retryAfter > 0) await refund()
  return { retryAfter, refund }
}

export async function forgetAttempts({ attempts }: Storage, limit: Limit): Promise<void> {
  await attempts.deleteWhere({ key: await storedKey(limit) })
}

/** Hashed, since people type passwords into the wrong box. */
function storedKey({ key, minutes }: Limit): Promise<string> {
  return digest(`${minutes} ${key}`)
}
