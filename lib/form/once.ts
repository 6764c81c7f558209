import { reportError } from '../context/configure.ts'
import type { Answer } from './answer.ts'
import { keyStore } from './key-store.ts'
import { KEY, LIVE } from './protocol.ts'

const RUNNING = 'running'
/** How long a run may hold its key. It frees the key of an instance that died. */
const LEASE = 60_000
const REMEMBERED = 24 * 60 * 60_000
const POLL = 20

/** Runs a submission once. A repeat waits for the first and gets its answer, unless that one failed. */
export async function once(action: unknown[], data: FormData, run: () => Promise<Answer>): Promise<Answer> {
  // A story that is served over plain HTTP has no Web Crypto.
  if (!data.get(KEY) || !crypto.subtle) return run()
  const store = keyStore()
  const key = await fingerprint(action, data)

  while (!(await store.add(key, RUNNING, LEASE))) {
    const stored = await store.get(key)
    if (stored !== undefined && stored !== RUNNING) return JSON.parse(stored) as Answer
    await new Promise((resolve) => setTimeout(resolve, POLL))
  }

  let answer: Answer | undefined
  try {
    return (answer = await run())
  } finally {
    try {
      await (answer?.state.done ? store.set(key, JSON.stringify(answer), REMEMBERED) : store.delete(key))
    } catch (error) {
      // The write stands, so the person must still hear that it worked.
      reportError(error)
    }
  }
}

/**
 * The key together with the input. Someone who goes back and sends other text with the same key loses
 * nothing, and neither do visitors who were given one key by a prerendered page.
 */
async function fingerprint(action: unknown[], data: FormData): Promise<string> {
  const entries = [...data]
    .filter(([name]) => name !== LIVE && !name.startsWith('$ACTION'))
    .map(([name, value]) => [name, typeof value === 'string' ? value : [value.name, value.size]])
  const hash = await crypto.subtle.digest(
    'SHA-256',
    new TextEncoder().encode(JSON.stringify([action, entries])),
  )
  return `form:${btoa(String.fromCharCode(...new Uint8Array(hash)))}`
}
