import { fileURLToPath } from 'node:url'
import { defineConfig } from 'vitest/config'

const project = (name, test) => ({ extends: true, test: { name, ...test } })
const twoAtOnce = { maxWorkers: 2, sequence: { groupOrder: 2 } }

export default defineConfig({
  root: fileURLToPath(new URL('../..', import.meta.url)),
  resolve: { tsconfigPaths: true },
  test: {
    testTimeout: 90_000,
    hookTimeout: 400_000,
    expect: { poll: { timeout: 15_000 } },
    projects: [
      project('app', {
        include: ['tests/browser/*.test.{ts,tsx}'],
        globalSetup: 'tests/browser/support/start-app.ts',
        // These share one server and one database.
        fileParallelism: false,
        sequence: { groupOrder: 1 },
      }),
      project('next', { include: ['tests/browser/next/*.test.ts'], ...twoAtOnce }),
      project('storybook', { include: ['tests/browser/storybook/*.test.ts'], ...twoAtOnce }),
    ],
  },
})
