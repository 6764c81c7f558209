import type { NextConfig } from 'next'

export default {
  agentRules: false,
  poweredByHeader: false,
  serverExternalPackages: ['@electric-sql/pglite', 'proper-lockfile'],
  // Well above the cover's limit, so that a form can refuse a large file with a message of its own.
  experimental: { serverActions: { bodySizeLimit: '32mb' } },
  // `npm run types` checks more than the build would, so the build does not repeat it.
  typescript: { ignoreBuildErrors: true },
} satisfies NextConfig
