import type { Context } from 'cellway'
import type { Limit } from './rate-limit'

/** Every rate limit in the app. */
export const limits = {
  guestReviews: ({ viewer, address }: Context): Limit[] =>
    viewer
      ? []
      : [
          { key: `review ${address}`, max: 30, minutes: 1 },
          { key: `review ${address}`, max: 200, minutes: 60 },
        ],
  wrongPasswordsFor: (account: number | string): Limit => ({
    key: `password for ${account}`,
    max: 10,
    minutes: 15,
  }),
  wrongPasswordsFrom: (address?: string): Limit => ({
    key: `password from ${address}`,
    max: 100,
    minutes: 15,
  }),
  mailTo: (email: string): Limit => ({ key: `mail to ${email}`, max: 5, minutes: 60 }),
  mailFrom: (address?: string): Limit => ({ key: `mail from ${address}`, max: 100, minutes: 60 }),
}
