import { cookies } from 'next/headers'
import { reportError } from '../context/report-error.ts'
import { dataCookie } from '../form/data-cookie.ts'

const SECONDS = 60
/** A cookie holds 4,096 bytes, and nginx by default no more than that for all of an answer's headers. */
const MAX_BYTES = 2_000

/** Leaves an action's `data` where `callAction` finds it after a redirect. */
export async function sendData(operation: string, posted: FormData, data: unknown): Promise<void> {
  const name = dataCookie(posted)
  if (data === undefined || !/^[\w.-]{1,100}$/.test(name)) return

  const text = JSON.stringify(data)
  const bytes = encodeURIComponent(text).length
  if (bytes <= MAX_BYTES) (await cookies()).set(name, text, { path: '/', sameSite: 'lax', maxAge: SECONDS })
  else
    reportError(
      new RangeError(
        `The action for "${operation}" redirects, so its \`data\` travels in a cookie of at most ${MAX_BYTES} bytes. ` +
          `It has ${bytes}, and was not sent. Return less, such as an id, or leave out \`redirect\`.`,
      ),
    )
}
