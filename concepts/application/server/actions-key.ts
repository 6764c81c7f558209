import { randomBytes, randomUUID } from 'node:crypto'
import { existsSync, linkSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { dataPath } from '../settings'

/**
 * The secret with which Next encrypts what an inline action closes over. It takes the place of the build's key,
 * which is public: see next.config.ts. Instances that share `DATA_DIR` share it.
 */
export function keptActionsKey(): string {
  const file = dataPath('actions.key')
  if (!existsSync(file)) create(file)
  return readFileSync(file, 'utf8').trim()
}

/** Linked into place when whole, so of instances that start together one wins and none reads half a key. */
function create(file: string): void {
  const draft = `${file}.${randomUUID()}`
  const key = randomBytes(32).toString('base64')
  writeFileSync(draft, key, { mode: 0o600 })
  try {
    linkSync(draft, file)
  } catch {
    // Another instance was first, or this disk has no links.
    if (!existsSync(file)) writeFileSync(file, key, { mode: 0o600 })
  } finally {
    rmSync(draft)
  }
}
