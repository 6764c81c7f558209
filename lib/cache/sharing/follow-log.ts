import { shared } from '../../support/shared.ts'
import { now } from '../clock.ts'
import { noteExpiry, noteExpiryOfAll } from '../tags.ts'
import type { Bookmark, News } from './shared-cache.ts'

const reading = shared<{ bookmark?: Bookmark; askedAt: number; currentAt: number }>('log', () => ({
  askedAt: -Infinity,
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
    // Never earlier than it happened. The last answer did not have it, whatever the server's clock has done since.
    const time = Math.max(answeredAt - ageMs, reading.askedAt)
    if (tag === undefined) noteExpiryOfAll(time)
    else noteExpiry([tag], time)
  }
  reading.bookmark = news.end
  reading.askedAt = askedAt
}
