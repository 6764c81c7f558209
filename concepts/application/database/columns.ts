import { timestamp } from 'drizzle-orm/pg-core'

/** In milliseconds, as a `Date` is, so that a value compares equal once it has been read back. */
export const moment = (name: string) => timestamp(name, { withTimezone: true, precision: 3 })
