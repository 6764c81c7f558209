/** A shared cache that nobody else uses. It answers in a later task, as one across a network does. */
export function lonelySharedCache(buildId?: string) {
  const fragments = new Map()
  return {
    buildId,
    ttl: 3600,
    expire: async () => fragments.clear(),
    write: (_seen, key, _tags, fragment) => void fragments.set(key, fragment),
    async read(_seen, keys) {
      await new Promise((resolve) => setTimeout(resolve))
      return {
        end: { log: 'log', serial: 0 },
        expiries: [],
        fragments: keys.map((key) => fragments.get(key)),
      }
    },
  }
}
