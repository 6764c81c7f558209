import { revalidateTag } from 'next/cache'
import { workAsyncStorage } from 'next/dist/server/app-render/work-async-storage.external'
import {
  getCacheSignal,
  workUnitAsyncStorage,
} from 'next/dist/server/app-render/work-unit-async-storage.external'
import { after } from 'next/server'
import { now } from '../cache/clock.ts'
import { host, type OuterCache } from '../cache/host.ts'
import { EVERY_TAG } from '../cache/tags.ts'
import { isDataTag, PAGE_TAGS, pageTag, watchDataCache, watchFetch } from './tags.ts'

// Next has no public way to tag the page it is prerendering, so this file alone reads its request stores.
host.requestStart = () => workAsyncStorage.getStore()?.requestStartTime
host.buildId = buildId
host.outerCache = outerCache
host.expire = expirePages
host.beforeFill = watchFetch
watchDataCache()

function buildId(): string | undefined {
  const store = workAsyncStorage.getStore()
  // With a deployment id, Next gives every build the same build id.
  return store && `${store.buildId}/${store.deploymentId}`
}

// One for each render, since every card of a list asks for it.
const outerCaches = new WeakMap<object, OuterCache>()

function outerCache(): OuterCache | undefined {
  const store = workUnitAsyncStorage.getStore()
  if (!store) return undefined
  const known = outerCaches.get(store)
  if (known) return known
  const signal = getCacheSignal(store)
  if (!signal && !('tags' in store)) return undefined

  const added = new Set<string>()
  const outer: OuterCache = {
    waitFor: (work) => void signal?.trackRead(work).catch(() => {}),
    dependOn({ tags, freshUntil }) {
      if (!('tags' in store)) return
      for (const tag of added.size < PAGE_TAGS.length ? tags : []) {
        const shared = pageTag(tag)
        if (!added.has(shared) && !store.tags?.includes(shared)) store.tags = [...(store.tags ?? []), shared]
        added.add(shared)
      }
      if (freshUntil === Infinity) return
      store.revalidate = Math.min(store.revalidate, Math.max(1, Math.ceil((freshUntil - now()) / 1000)))
    },
  }
  outerCaches.set(store, outer)
  return outer
}

function expirePages(tags: readonly string[]): void {
  if (!workAsyncStorage.getStore()) return
  const pageTags = tags.includes(EVERY_TAG) ? PAGE_TAGS : tags.map(pageTag)
  // Next remembers each tag that it is given for good, so it gets only those that its data is known to have.
  const revalidate = () => {
    for (const tag of new Set([...pageTags, ...tags.filter(isDataTag)])) revalidateTag(tag, { expire: 0 })
  }
  // Next refuses to revalidate in the middle of a render.
  if (workUnitAsyncStorage.getStore()?.phase === 'render') after(revalidate)
  else revalidate()
}
