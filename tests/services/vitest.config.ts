import { fileURLToPath } from 'node:url'
import { defineConfig } from 'vitest/config'

export default defineConfig({
  root: fileURLToPath(new URL('../..', import.meta.url)),
  resolve: { tsconfigPaths: true },
  test: {
    include: ['tests/services/*.test.{ts,tsx}', 'tests/promises/*.services.ts'],
    globalSetup: 'tests/services/support/prepare.ts',
    setupFiles: 'tests/services/support/lifetimes.ts',
    // Each file has its own servers, and much of its time goes in waiting for them.
    maxWorkers: 2,
    testTimeout: 180_000,
    hookTimeout: 180_000,
    expect: { poll: { timeout: 45_000 } },
  },
})
