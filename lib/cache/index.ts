export { observeCache, type CacheEvent } from './events.ts'
export { expire } from './expire.ts'
export type { CacheOptions } from './options.ts'
export { cacheStats } from './store.ts'
