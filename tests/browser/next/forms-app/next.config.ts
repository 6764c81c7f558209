import { resolve } from 'node:path'
import { withCellway } from '../../../../lib/next/config/index.ts'

export default withCellway({
  agentRules: false,
  // The reference app has this off, so between them forms are tested both ways.
  cacheComponents: true,
  partialPrefetching: true,
  turbopack: { root: resolve('../../../..') },
  typescript: { ignoreBuildErrors: true },
})
