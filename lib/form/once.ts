import { learnOfExpiries } from '../cache/sharing/exchange.ts'
import { reportError } from '../context/report-error.ts'
import type { Answer } from './answer.ts'
import { keyStore } from './key-store.ts'
import { KEY } from './protocol.ts'
import { receiptFor } from './receipt.ts'

const RUNNING = 'running'
/** How long a run may hold its key. It frees the key of an instance that died. */
const LEASE_SECONDS = 60
const REMEMBERED_SECONDS = 24 * 60 * 60
const MAX_PAUSE_MS = 250
const MAX_ANSWER = 2_000

/** Runs a submission once. A repeat waits for the first and gets its answer, unless that one failed. */
export async function once(action: unknown[], data: FormData, run: () => Promise<Answer>): Promise<Answer> {
  // A story that is served over plain HTTP has no Web Crypto.
  if (!data.get(KEY) || !crypto.subtle) return run()
  const store = keyStore()
  const { id, seal, open } = await receiptFor(action, data)
  const key = `form:${id}`

  for (
    let pause = 10;
    !(await store.add(key, RUNNING, LEASE_SECONDS));
    pause = Math.min(2 * pause, MAX_PAUSE_MS)
  ) {
    const stored = await store.get(key)
    if (stored !== undefined && stored !== RUNNING) {
      await learnOfExpiries()
      return JSON.parse(await open(stored)) as Answer
    }
    await new Promise((resolve) => setTimeout(resolve, pause))
  }

  let answer: Answer | undefined
  try {
    return (answer = await run())
  } finally {
    try {
      await (answer?.state.done
        ? store.set(key, await seal(brief(answer)), REMEMBERED_SECONDS)
        : store.delete(key))
    } catch (error) {
      // The write stands, so the person must still hear that it worked.
      reportError(error)
    }
  }
}

/** As much of a success as is worth keeping for a day. */
function brief(answer: Answer): string {
  const state = { done: true }
  const texts = [answer, { ...answer, state }].map((each) => JSON.stringify(each))
  return texts.find(({ length }) => length <= MAX_ANSWER) ?? JSON.stringify({ state })
}
