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
const MAX_DATA = 10_000

/** An answer as it is kept. */
type Kept = Answer & { lacksData?: boolean }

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
      const { lacksData, ...answer } = JSON.parse(await open(stored)) as Kept
      if (lacksData) reportError(dataNotKept(action[0]))
      return answer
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
function brief({ state: { data, ...state }, ...rest }: Answer): string {
  const fits = (value: unknown, limit: number) => JSON.stringify([value]).length <= limit
  const done = { state: { done: true } }
  const kept: Kept =
    [
      { ...rest, state },
      { ...rest, ...done },
    ].find((each) => fits(each, MAX_ANSWER)) ?? done
  if (fits(data, MAX_DATA)) kept.state.data = data
  else kept.lacksData = true
  return JSON.stringify(kept)
}

const dataNotKept = (operation: unknown) =>
  new RangeError(
    `The action for "${operation}" answered a repeated POST without its \`data\`, of which only ${MAX_DATA} ` +
      'characters are kept. Return less, such as an id.',
  )
