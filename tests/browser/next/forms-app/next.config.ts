import { resolve } from 'node:path'

export default {
  agentRules: false,
  // The reference app has this off, so between them forms are tested both ways.
  cacheComponents: true,
  partialPrefetching: true,
  turbopack: { root: resolve('../../../..') },
  rewrites: async () => ({
    beforeFiles: [
      {
        source: '/:path*',
        has: [{ type: 'header', key: 'content-type', value: 'multipart/form-data.*' }],
        missing: [
          { type: 'header', key: 'next-action' },
          { type: 'header', key: 'rsc' },
          { type: 'header', key: 'cellway-relayed' },
        ],
        destination: '/form-relay',
      },
    ],
  }),
  typescript: { ignoreBuildErrors: true },
}
