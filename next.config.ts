import type { NextConfig } from 'next'

export default {
  // With this or agentUpgrade on, `next dev` writes an AGENTS.md.
  agentRules: false,
  poweredByHeader: false,
  serverExternalPackages: ['@electric-sql/pglite', 'proper-lockfile'],
  experimental: { agentUpgrade: false, serverActions: { bodySizeLimit: '10mb' } },
  // Without JavaScript, a larger form would end in Next's error page. This route puts a message on its field.
  rewrites: async () => ({
    beforeFiles: [
      {
        source: '/albums/:path*',
        has: [{ type: 'header', key: 'content-length', value: '\\d{8,}' }],
        missing: [{ type: 'header', key: 'next-action' }],
        destination: '/uploads/too-large',
      },
    ],
  }),
  // `npm run types` checks more than the build would, so the build does not repeat it.
  typescript: { ignoreBuildErrors: true },
} satisfies NextConfig
