import { fileURLToPath } from 'node:url'
import { defineConfig } from 'vitest/config'

const project = (name, test) => ({ extends: true, test: { name, ...test } })

export default defineConfig({
  root: fileURLToPath(new URL('../..', import.meta.url)),
  resolve: { tsconfigPaths: true },
  test: {
    // The app's tests share one server and one database.
    fileParallelism: false,
    testTimeout: 90_000,
    hookTimeout: 400_000,
    expect: { poll: { timeout: 15_000 } },
    projects: [
      project('app', {
        include: ['tests/browser/*.test.{ts,tsx}'],
        globalSetup: 'tests/browser/support/start-app.ts',
      }),
      project('next', { include: ['tests/browser/next/*.test.ts'] }),
      project('storybook', { include: ['tests/browser/storybook/*.test.ts'] }),
    ],
  },
})
