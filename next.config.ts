import { withCellway } from 'cellway/config'
import type { NextConfig } from 'next'
import { PHASE_PRODUCTION_BUILD } from 'next/constants'
import { sourceHash } from './.scripts/source-hash.js'

export default function configFor(phase: string): NextConfig {
  // Next salts the ids of actions with this key. A fixed one lets any build take a form that another drew.
  // It never encrypts anything: the server replaces it with a secret as it starts.
  if (phase === PHASE_PRODUCTION_BUILD)
    process.env.NEXT_SERVER_ACTIONS_ENCRYPTION_KEY = btoa('public: it only salts action ids')
  return withCellway(config)
}

const config: NextConfig = {
  generateBuildId: sourceHash,
  // With this or agentUpgrade on, `next dev` writes an AGENTS.md.
  agentRules: false,
  poweredByHeader: false,
  serverExternalPackages: ['proper-lockfile'],
  experimental: { agentUpgrade: false, serverActions: { bodySizeLimit: '10mb' } },
  // A page gets more in proxy.ts.
  headers: async () => [
    {
      source: '/:path*',
      headers: [
        { key: 'x-content-type-options', value: 'nosniff' },
        // No other site learns an address with a token. `no-referrer` would also blank the Origin that actions need.
        { key: 'referrer-policy', value: 'same-origin' },
      ],
    },
    {
      source: '/(api|uploads|health)/:path*',
      headers: [{ key: 'content-security-policy', value: `default-src 'none'; frame-ancestors 'none'` }],
    },
  ],
  // `npm run types` checks more than the build would, so the build does not repeat it.
  typescript: { ignoreBuildErrors: true },
}
