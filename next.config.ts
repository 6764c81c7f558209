import type { NextConfig } from 'next'

export default {
  agentRules: false,
  poweredByHeader: false,
  serverExternalPackages: ['@electric-sql/pglite', 'proper-lockfile'],
  // `npm run types` checks more than the build would, so the build does not repeat it.
  typescript: { ignoreBuildErrors: true },
} satisfies NextConfig
