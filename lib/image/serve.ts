import { sniff } from './sniff.ts'
import type { FileStorage } from './types.ts'

/**
 * Answers a request for a stored image. A key never gets other content, so browsers may keep it for good.
 *
 * @example
 * export const GET = async (_request, { params }) => serveImage(storage, (await params).key)
 */
export async function serveImage(storage: FileStorage, key: string): Promise<Response> {
  const bytes = await storage.get(key)
  const format = bytes && sniff(bytes)
  if (!format) return new Response('Not found', { status: 404 })

  return new Response(bytes as Uint8Array<ArrayBuffer>, {
    headers: {
      'content-type': `image/${format}`,
      'content-length': String(bytes.length),
      'cache-control': 'public, max-age=31536000, immutable',
      'x-content-type-options': 'nosniff',
    },
  })
}
