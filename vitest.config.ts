import { defineConfig } from 'vitest/config'

export default defineConfig({
  resolve: { tsconfigPaths: true },
  test: {
    include: ['tests/{lib,components,concepts,docs,promises}/**/*.test.{ts,tsx}'],
    maxWorkers: '100%',
    setupFiles: ['tests/support/setup.ts'],
    typecheck: { enabled: true, tsconfig: 'tests/tsconfig.types.json' },
    // Creating an embedded database takes seconds on a small machine.
    testTimeout: 60_000,
    hookTimeout: 120_000,
  },
})
