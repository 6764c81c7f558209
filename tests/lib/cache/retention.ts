// Run by isolation.test.tsx. Fills the cache from a request, and prints whether the request is still in memory.
import { cacheStats, cell, renderToHtml } from 'cellway'
import { AsyncLocalStorage } from 'node:async_hooks'
import { setTimeout as sleep } from 'node:timers/promises'
import { createElement as h } from 'react'

const Live = cell('live', { cache: false, show: () => null })
const Cached = cell('cached', {
  cache: true,
  load: async () => 1,
  show: ({ children }) => h('p', null, children, h(Live)),
})

async function request() {
  const secret = {}
  const page = h(Cached, null, h(Live, { secret }))
  await new AsyncLocalStorage().run(secret, () => renderToHtml(page, { context: { viewer: secret } }))
  return new WeakRef(secret)
}

// Node keeps the async context that first loads a module, which here would be the request's.
await renderToHtml(null)
const secret = await request()
await sleep(10)
globalThis.gc()
console.log(JSON.stringify({ entries: cacheStats().entries, requestAlive: secret.deref() !== undefined }))
