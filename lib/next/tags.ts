import * as manifest from 'next/dist/server/lib/incremental-cache/tags-manifest.external'
import { now } from '../cache/clock.ts'
import { currentFill } from '../cache/current-fill.ts'
import { inherit, SPENT } from '../cache/entry.ts'
import { expireCells } from '../cache/expire.ts'
import { cacheStats } from '../cache/store.ts'
import { checksum } from '../support/checksum.ts'
import { shared } from '../support/shared.ts'

// Next tells nobody of its tags, so this file alone watches where it notes them and where it looks data up.

export const PAGE_TAGS = Array.from({ length: 128 }, (_, index) => `cellway:${index}`)

/** A page keeps its tags in one header, so ours share a fixed few. Sharing one costs an extra render at most. */
export const pageTag = (tag: string) => PAGE_TAGS[checksum(tag) % PAGE_TAGS.length] as string

const MAX_DATA_TAGS = 10_000
const CLOCK_SLACK_MS = 30_000
const PATH_TAG = '_N_T_'

const state = shared('nextTags', () => ({
  follows: false,
  watched: new WeakSet<object>(),
  /** The tags that cached cells have read Next's data under. */
  dataTags: new Set<string>(),
  warned: new Set<string>(),
}))

export const isDataTag = (tag: string): boolean => state.dataTags.has(tag)

/** Makes `revalidateTag` and `updateTag` end the cells that have the tag, and the pages that show those. */
export function followRevalidations(): void {
  const { tagsManifest: log }: { tagsManifest?: unknown } = { ...manifest }
  if (state.follows || !(log instanceof Map)) return
  const note = log.set.bind(log)
  state.follows = Reflect.set(log, 'set', (tag: string, times: unknown) => {
    if (tag.startsWith(PATH_TAG)) warnOfPath()
    else if (!tag.startsWith('cellway:')) {
      const tags = spellingsOf(tag)
      expireCells(tags)
      for (const own of tags) note(pageTag(own), endedNow(times))
    }
    return note(tag, times)
  })
}

/** A page tag is shared, so one tag's grace period must not put off another's end. */
function endedNow(times: unknown): unknown {
  if (typeof times !== 'object') return times
  const { stale = 0, expired = 0 } = times as { stale?: number; expired?: number }
  // Next's own reading of the time is used, since releases differ in their clock.
  return { expired: expired - now() > CLOCK_SLACK_MS ? stale : Math.max(stale, expired) }
}

/** Next escapes what a header cannot hold. */
function spellingsOf(tag: string): string[] {
  const unescape = (escaped: string) => Buffer.from(escaped.replaceAll('%', ''), 'hex').toString()
  return [...new Set([tag, tag.replace(/(%[89A-F][\dA-F])+/g, unescape)])]
}

/** Makes an entry take on the tags and the life of each `fetch` and `unstable_cache` call that it is drawn from. */
export function watchDataReads(): void {
  if (!state.watched.has(globalThis.fetch)) {
    globalThis.fetch = watching(globalThis.fetch, ([input, init]) => [input?.next, init?.next])
  }
  const { __incrementalCache: cache } = globalThis as { __incrementalCache?: object }
  const methods = cache && (Object.getPrototypeOf(cache) as { get?: () => unknown })
  if (methods?.get && !state.watched.has(methods.get)) {
    methods.get = watching(methods.get, ([, options]) => [options])
  }
}

interface DataOptions {
  tags?: unknown
  revalidate?: unknown
  next?: DataOptions
}

function watching<Read extends object>(
  read: Read,
  optionsOf: (inputs: (DataOptions | undefined)[]) => (DataOptions | undefined)[],
): Read {
  const watched = new Proxy(read, {
    apply(target, self, inputs) {
      for (const options of optionsOf(inputs)) if (options) dependOn(options)
      return Reflect.apply(target as () => unknown, self, inputs)
    },
  })
  state.watched.add(watched)
  return watched
}

function dependOn({ tags: given, revalidate }: DataOptions): void {
  const fill = currentFill()
  if (!fill) return
  const tags = (Array.isArray(given) ? given : [])
    .filter((tag) => typeof tag === 'string')
    .flatMap(spellingsOf)
  const end = typeof revalidate === 'number' && revalidate > 0 ? now() + revalidate * 1000 : Infinity
  inherit(fill, { tags, vary: [], freshUntil: end, usableUntil: end })
  for (const tag of tags) if (state.dataTags.size < MAX_DATA_TAGS) state.dataTags.add(tag)
  if (tags.length === 0 || state.follows) return
  inherit(fill, SPENT)
  warn(`Cell "${fill.cell}" reads tagged data, and this Next hides revalidateTag(). So it is not cached.`)
}

function warnOfPath(): void {
  if (process.env.NODE_ENV !== 'development' || cacheStats().entries === 0) return
  warn(
    'revalidatePath() does not end cached cells. Give them cache.tags, and call revalidateTag() or expire().',
  )
}

function warn(message: string): void {
  if (process.env.NODE_ENV !== 'development' || state.warned.has(message)) return
  state.warned.add(message)
  console.warn(message)
}
