import { shared } from '../../support/shared.ts'
import { now } from '../clock.ts'
import { noteExpiry, noteExpiryOfAll } from '../tags.ts'
import type { Bookmark, News } from './shared-cache.ts'

interface Reading {
  bookmark?: Bookmark
  /** When the read that gave the bookmark was sent. */
  bookmarkedAt: number
  /** When the latest read was sent, answered or not. */
  currentAt: number
}

const reading = shared<Reading>('log', () => ({
  bookmarkedAt: -Infinity,
  currentAt: -Infinity,
}))

export const bookmark = (): Bookmark | undefined => reading.bookmark

/** Whether this process knows of every expiry, on any instance, from before that moment. */
export const isCurrentAt = (time: number): boolean => reading.currentAt >= time

/** Copies other instances' expiries to this process. With no news, any tag may have expired. */
export function followLog(news: News | undefined, askedAt: number): void {
  reading.currentAt = Math.max(reading.currentAt, askedAt)
  if (!news) return noteExpiryOfAll()

  const answeredAt = now()
  const known = reading.bookmark?.log === news.end.log ? reading.bookmark.serial : -Infinity
  for (const { tag, serial, ageMs } of news.expiries) {
    if (serial <= known) continue
    // The answer took a while, so this errs on the late side, which is the safe one.
    const estimate = answeredAt - ageMs
    // Should the server's clock have jumped, the expiry still came after the read before.
    const time = Math.max(estimate, reading.bookmarkedAt)
    if (tag === undefined) noteExpiryOfAll(time)
    else noteExpiry([tag], time)
  }
  reading.bookmark = news.end
  reading.bookmarkedAt = askedAt
}
