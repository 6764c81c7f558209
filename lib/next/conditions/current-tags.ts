import { NextRequest } from 'next/server'
import { tagsIn } from '../../document/etag.ts'

/** The GET handler of an address. */
export type Reader = (request: Request) => Promise<Response>

const probes = new WeakSet<Request>()

/** Whether a GET was made only for its tags. `api()` then gives the tag of every format. */
export const isProbe = (request: Request) => probes.has(request)

/** The tags of what a GET of the write's address gives now, or undefined when nothing is there. */
export async function currentTags(write: Request, read: Reader, { asGuest = false } = {}) {
  const headers = new Headers([...write.headers].filter(([name]) => !/^(if|content|transfer)-/.test(name)))
  headers.append('Accept', '*/*;q=0.1')
  if (asGuest) headers.delete('Authorization')
  const probe = new NextRequest(write.url, { headers })
  probes.add(probe)

  const { ok, status, headers: answered, body } = await read(probe)
  await body?.cancel()
  if (status === 404 || status === 410) return undefined
  if (status >= 500) throw new Error(`A conditional write cannot be checked: its GET answered ${status}.`)
  return ok ? tagsIn(answered.get('ETag')) : []
}
