import { randomUUID } from 'node:crypto'
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { simpleParser } from 'mailparser'

export function newPerson() {
  const username = `member-${randomUUID().slice(0, 8)}`
  return { username, email: `${username}@example.com`, password: randomUUID() }
}

/** The path and query of the link in the newest mail to this address. */
export async function latestLink(email, dataDir) {
  const outbox = join(dataDir, 'outbox')
  for (const file of readdirSync(outbox).toSorted().toReversed()) {
    const { to, text } = await simpleParser(readFileSync(join(outbox, file)))
    if (to?.text === email) return text.match(/^https?:\/\/[^/]+(\S+)/m)[1]
  }
  throw new Error(`No mail to ${email} is in the outbox.`)
}
