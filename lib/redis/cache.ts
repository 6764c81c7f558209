import { createHash } from 'node:crypto'
import type { News, SharedCache } from '../cache/sharing/shared-cache.ts'
import type { Link } from './link.ts'
import { ALL, expireTags, readLog, type ReadReply } from './log.ts'

export function redisCache(
  link: Link,
  { prefix, ttl, buildId }: { prefix: string; ttl: number; buildId: string | undefined },
): SharedCache {
  // A key may be long, and may hold a viewer's data. UTF-8 would make two broken strings one.
  const fragmentKey = (key: string) =>
    `${prefix}:fragment:${createHash('sha256').update(key, 'utf16le').digest('base64url')}`

  return {
    buildId,
    ttl,
    async expire(tags) {
      if (tags.length > 0) await link.deliver(expireTags(prefix, tags.map(storedTag)))
    },
    async read(seen, keys) {
      const reply = await link.query(
        readLog(prefix, seen?.log ?? '', seen?.serial ?? 0, keys.map(fragmentKey)),
      )
      return reply === undefined ? undefined : toNews(reply as ReadReply)
    },
    write(seen, key, tags, { text, lifeMs }) {
      // The script checks the first line, and need not parse the rest.
      const value = `${JSON.stringify({ ...seen, tags: tags.map(storedTag) })}\n${text}`
      if (lifeMs >= 1) link.offer(['SET', fragmentKey(key), value, 'PX', String(Math.floor(lifeMs))])
    },
  }
}

const storedTag = (tag: string) => JSON.stringify(tag)

function toNews([log, last, now, tagsAndSerials, fragments]: ReadReply): News {
  const expiries: News['expiries'] = []
  for (let index = 0; index < tagsAndSerials.length; index += 2) {
    const stored = tagsAndSerials[index] as string
    const serial = Number(tagsAndSerials[index + 1])
    const tag = stored === ALL ? undefined : (JSON.parse(stored) as string)
    expiries.push({ tag, serial, ageMs: Math.max(0, now - serial) / 1000 })
  }
  return {
    end: { log, serial: last },
    expiries,
    fragments: fragments.map((found) =>
      found.length === 0 ? undefined : { text: found[0], lifeMs: found[1] },
    ),
  }
}
