import type { Context } from 'cellway'
import { rateLimited } from '@/concepts/application/rate-limit'
import { checkCredentials } from './credentials'
import { viewerOf } from './session'

/**
 * An endpoint's `authenticate` step for HTTP Basic. Without the header the caller is a guest even with a session
 * cookie, so another site cannot write in a member's name.
 */
export async function basicAuth(context: Context & { request: Request }) {
  const header = context.request.headers.get('Authorization')
  if (header === null) return { viewer: undefined }

  const [, encoded = ''] = /^Basic +(\S+)$/i.exec(header) ?? []
  const [, login, password] = /^([^:]+):(.+)$/s.exec(Buffer.from(encoded, 'base64').toString()) ?? []
  if (!login || !password) return false

  const { account, retryAfter } = await checkCredentials(context, login, password)
  if (retryAfter) return rateLimited(retryAfter)
  const viewer = viewerOf(account)
  return viewer ? { viewer } : false
}
