import { resolve } from 'node:path'

export default {
  agentRules: false,
  // The reference app has this off, so between them forms are tested both ways.
  cacheComponents: true,
  partialPrefetching: true,
  turbopack: { root: resolve('../../../..') },
  typescript: { ignoreBuildErrors: true },
}
