import { reportMistake } from '../../context/strict.ts'
import { failedCondition, OUTDATED, preconditionFailed } from '../../document/etag.ts'
import type { Problem } from '../../endpoint/problem.ts'
import { currentTags, type Reader } from './current-tags.ts'

const WRITES = ['POST', 'PUT', 'PATCH', 'DELETE']

const checks = new WeakMap<Request, () => Promise<Problem | undefined>>()
/** For each address, the end of the last conditional write that is in line. */
const turns = new Map<string, Promise<void>>()

/**
 * Runs a handler whose `If-Match` and `If-None-Match` are to be held against what `read` answers. Conditional
 * writes to one address take turns from their check on, or two with the same tag would both pass.
 */
export async function withConditions(
  request: Request,
  read: Reader | undefined,
  handle: () => Promise<Response>,
): Promise<Response> {
  const isConditional = request.headers.has('If-Match') || request.headers.has('If-None-Match')
  if (!isConditional || !WRITES.includes(request.method) || checks.has(request)) return handle()

  let leave = () => {}
  checks.set(request, async () => {
    leave = await takeTurn(new URL(request.url).pathname)
    return read ? check(request, read) : checkBlindly(request)
  })
  try {
    return await handle()
  } finally {
    checks.delete(request)
    leave()
  }
}

/** Why a write must not go on. A route asks once the caller has been let in, so that a 401 comes first. */
export const checkConditions = (request: Request) => checks.get(request)?.()

async function check(request: Request, read: Reader): Promise<Problem | undefined> {
  const current = await currentTags(request, read)
  const failed = failedCondition(request.headers, current)
  if (!failed) return undefined
  if (failed === 'If-None-Match') return preconditionFailed('If-None-Match names a document that exists.')
  // Without its condition, only a PUT could have succeeded.
  if (!current) return request.method === 'PUT' ? OUTDATED : { status: 404, title: 'Not Found' }

  // A caller may have read as a guest, who is shown another document of the same record.
  const asGuest =
    request.headers.has('Authorization') && (await currentTags(request, read, { asGuest: true }))
  return asGuest && !failedCondition(request.headers, [...current, ...asGuest]) ? undefined : OUTDATED
}

/** A caller with a tag gets the document again after a 412, which makes the reader known. One with "*" does not. */
function checkBlindly({ headers }: Request): Problem | undefined {
  if ((headers.get('If-Match') ?? '*') !== '*') return OUTDATED
  reportMistake(
    'A conditional write cannot be checked, since its route does not know its GET. Export both from methods().',
  )
}

async function takeTurn(address: string): Promise<() => void> {
  const before = turns.get(address)
  let end = () => {}
  const turn = new Promise<void>((resolve) => (end = resolve))
  turns.set(address, turn)
  await before
  return () => {
    if (turns.get(address) === turn) turns.delete(address)
    end()
  }
}
