import { sha256 } from '../support/sha256.ts'
import type { Format } from './format.ts'

/** A strong tag, since `If-Match` takes no other. */
export const etagOf = async (body: string | Uint8Array<ArrayBuffer>) =>
  `"${(await sha256(body)).slice(0, 32)}"`

/** The tags of one document in several formats, as a header. */
export async function etagsOf(
  formats: readonly Format[],
  write: (format: Format) => ReturnType<Format['render']>,
) {
  // A format that cannot hold the document has never given out a tag for it.
  const tags = await Promise.allSettled(formats.map(async (format) => etagOf(write(format))))
  return tags.flatMap((tag) => (tag.status === 'fulfilled' ? tag.value : [])).join(', ')
}

/** The tags in a header, less any `W/`: a proxy that compresses a document adds that to its tag. */
export const tagsIn = (header: string | null): string[] => header?.match(/"[^"]*"/g) ?? []

/** The condition that does not hold (RFC 9110, section 13.2.2). `current` is undefined when there is no document. */
export function failedCondition(headers: Headers, current: readonly string[] | undefined) {
  const matches = (header: string) =>
    current !== undefined && (header === '*' || tagsIn(header).some((tag) => current.includes(tag)))
  const [match, noneMatch] = [headers.get('If-Match'), headers.get('If-None-Match')]
  if (match !== null && !matches(match)) return 'If-Match'
  if (noneMatch !== null && matches(noneMatch)) return 'If-None-Match'
}

export const preconditionFailed = (detail: string) => ({ status: 412, title: 'Precondition Failed', detail })

export const OUTDATED = preconditionFailed('If-Match does not name the current document. Get it again.')
