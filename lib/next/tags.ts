import { now } from '../cache/clock.ts'
import { currentFill } from '../cache/current-fill.ts'
import { inherit, SPENT } from '../cache/entry.ts'
import { expireCells } from '../cache/expire.ts'
import { cacheStats } from '../cache/store.ts'
import { checksum } from '../support/checksum.ts'
import { shared } from '../support/shared.ts'

// Next tells nobody of its tags, so this file alone watches its data cache, which it keeps in a global.
const DATA_CACHE = '__incrementalCache'

interface DataCache {
  get: (key: string, options: DataOptions) => unknown
  revalidateTag: (tags: string | string[], durations?: { expire: number }) => unknown
}

interface DataOptions {
  tags?: unknown
  revalidate?: unknown
}

export const PAGE_TAGS = Array.from({ length: 128 }, (_, index) => `cellway:${index}`)

/** A page keeps its tags in one header, so ours share a fixed few. Sharing one costs an extra render at most. */
export const pageTag = (tag: string) => PAGE_TAGS[checksum(tag) % PAGE_TAGS.length] as string

const MAX_DATA_TAGS = 10_000
const PATH_TAG = '_N_T_'

const state = shared('nextTags', () => ({
  watched: new WeakSet<object>(),
  /** The tags that cached cells have read Next's data under. */
  dataTags: new Set<string>(),
  warned: new Set<string>(),
}))

export const isDataTag = (tag: string): boolean => state.dataTags.has(tag)

/** Makes `revalidateTag` and `updateTag` end the cells that have the tag, and the pages that show those. */
export function watchDataCache(): void {
  if (Object.getOwnPropertyDescriptor(globalThis, DATA_CACHE)?.set) return
  let cache = watch(dataCache())
  // Next sets it for each request, to an instance of a class that pages and route handlers each have a copy of.
  const set = (next: DataCache | undefined) => void (cache = watch(next))
  Reflect.defineProperty(globalThis, DATA_CACHE, { configurable: true, get: () => cache, set })
}

const dataCache = () => Reflect.get(globalThis, DATA_CACHE) as DataCache | undefined

function watch(cache: DataCache | undefined): DataCache | undefined {
  const methods = Object.getPrototypeOf(cache ?? {}) as Partial<DataCache>
  const { get, revalidateTag } = methods
  if (!get || !revalidateTag || state.watched.has(revalidateTag)) return cache

  methods.get = function (this: DataCache, ...inputs) {
    dependOn(inputs[1])
    return get.apply(this, inputs)
  }
  methods.revalidateTag = function (this: DataCache, ...inputs) {
    const tags = cellTagsAmong([inputs[0]].flat())
    if (tags.length === 0) return revalidateTag.apply(this, inputs)
    const pages = revalidateTag.call(this, [...new Set(tags.map(pageTag))], { expire: 0 })
    return Promise.all([revalidateTag.apply(this, inputs), pages, expireCells(tags)])
  }
  state.watched.add(methods.revalidateTag)
  return cache
}

function cellTagsAmong(tags: string[]): string[] {
  const isDevelopment = process.env.NODE_ENV === 'development'
  if (isDevelopment && tags.some((tag) => tag.startsWith(PATH_TAG)) && cacheStats().entries > 0)
    warn('revalidatePath() does not end cached cells. Give them cache.tags, and call revalidateTag().')
  return tags.filter((tag) => !tag.startsWith(PATH_TAG) && !tag.startsWith('cellway:')).flatMap(spellingsOf)
}

/** Next escapes what a header cannot hold. */
function spellingsOf(tag: string): string[] {
  const unescape = (escaped: string) => Buffer.from(escaped.replaceAll('%', ''), 'hex').toString()
  return [...new Set([tag, tag.replace(/(%[\dA-F]{2})+/g, unescape)])]
}

/** In a cached cell `fetch` passes Next's data cache by, so its options are read here. Next may replace it at any time. */
export function watchFetch(): void {
  if (state.watched.has(globalThis.fetch)) return
  globalThis.fetch = new Proxy(globalThis.fetch, {
    apply(fetch, self, inputs: ({ next?: DataOptions } | undefined)[]) {
      for (const input of inputs) dependOn(input?.next)
      return Reflect.apply(fetch, self, inputs)
    },
  })
  state.watched.add(globalThis.fetch)
}

/** An entry takes on the tags and the life of the data that it is drawn from. */
function dependOn(options: DataOptions | undefined): void {
  const fill = options && currentFill()
  if (!fill) return
  const { revalidate } = options
  const given: unknown[] = Array.isArray(options.tags) ? options.tags : []
  const tags = given.filter((tag) => typeof tag === 'string').flatMap(spellingsOf)
  const end = typeof revalidate === 'number' && revalidate > 0 ? now() + revalidate * 1000 : Infinity
  inherit(fill, { tags, vary: [], freshUntil: end, usableUntil: end })
  for (const tag of tags) if (state.dataTags.size < MAX_DATA_TAGS) state.dataTags.add(tag)

  if (tags.length === 0 || state.watched.has(dataCache()?.revalidateTag ?? {})) return
  inherit(fill, SPENT)
  warn(`Cell "${fill.cell}" reads tagged data, and this Next hides revalidateTag(). So it is not cached.`)
}

function warn(message: string): void {
  if (process.env.NODE_ENV !== 'development' || state.warned.has(message)) return
  state.warned.add(message)
  console.warn(message)
}
