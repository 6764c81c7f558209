import { resolve } from 'node:path'

export default {
  agentRules: false,
  turbopack: { root: resolve('../../../..') },
  typescript: { ignoreBuildErrors: true },
}
