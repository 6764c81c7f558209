import { endWith, isStorageError, macro, type Services } from 'cellway'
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
 * Gives the seconds to wait, or 0, and a way to take the attempt back. A refused attempt does not count.
 * A limit has `max` slots, and the database gives each to one caller, so no number of instances can exceed it.
 */
export async function countAttempt({ attempts }: Storage, limits: Limit[]) {
  const now = new Date()
  const vacancies = await Promise.all(limits.map((limit) => findVacancy({ attempts }, limit, now)))
  const retryAfter = Math.max(0, ...vacancies.map(({ wait }) => wait))
  const claimed: number[] = []
  const refund = () => attempts.deleteWhere({ id: claimed })
  if (retryAfter > 0 || limits.length === 0) return { retryAfter, refund }

  await attempts.deleteWhere({ expiresAt: { lessThan: now } })
  try {
    for (const { row } of vacancies) claimed.push((await attempts.insert(row)).id)
    return { retryAfter, refund }
  } catch (error) {
    if (!isStorageError(error) || error.reason !== 'taken') throw error
    await refund()
    return countAttempt({ attempts }, limits)
  }
}

export async function forgetAttempts({ attempts }: Storage, limit: Limit): Promise<void> {
  await attempts.deleteWhere({ key: await storedKey(limit) })
}

/** The row that would claim a free slot, and the seconds until there is one. */
async function findVacancy({ attempts }: Storage, limit: Limit, now: Date) {
  const key = await storedKey(limit)
  const held = (await attempts.where({ key })).filter(({ expiresAt }) => expiresAt >= now)
  const taken = new Set(held.map(({ slot }) => slot))
  const free = [...Array(limit.max).keys()].filter((slot) => !taken.has(slot))
  // At random, so that requests which arrive together seldom want the same one.
  const slot = free[Math.floor(Math.random() * free.length)]
  const firstExpiry = Math.min(...held.map(({ expiresAt }) => expiresAt.getTime()))
  return {
    row: { key, slot, expiresAt: new Date(now.getTime() + limit.minutes * 60_000) },
    wait: free.length > 0 ? 0 : Math.max(1, Math.ceil((firstExpiry - now.getTime()) / 1000)),
  }
}

/** Hashed, since people type passwords into the wrong box. */
function storedKey({ key, minutes }: Limit): Promise<string> {
  return digest(`${minutes} ${key}`)
}
