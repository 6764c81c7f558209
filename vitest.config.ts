import { readdirSync, readFileSync } from 'node:fs'
import { defineConfig } from 'vitest/config'

const files = ['lib', 'components', 'concepts', 'docs', 'promises'].flatMap((folder) =>
  readdirSync(`${import.meta.dirname}/tests/${folder}`, { recursive: true, encoding: 'utf8' })
    .filter((path) => /\.test\.tsx?$/.test(path))
    .map((path) => `tests/${folder}/${path}`),
)

// Starting a process takes longer than most files' tests, so a file gets its own only if it changes that process.
const CHANGES_PROCESS =
  /@vitest-environment|vi\.(mock|doMock|stub)|process\.(chdir|env\.\w+ =)|globalThis|cellway\/next|lib\/next/
const isAlone = (path: string) => CHANGES_PROCESS.test(readFileSync(`${import.meta.dirname}/${path}`, 'utf8'))

export default defineConfig({
  resolve: { tsconfigPaths: true },
  test: {
    maxWorkers: '100%',
    setupFiles: ['tests/support/setup.ts'],
    // Creating an embedded database takes seconds on a small machine.
    testTimeout: 60_000,
    hookTimeout: 120_000,
    projects: [
      {
        extends: true,
        test: {
          name: 'alone',
          include: files.filter(isAlone),
          typecheck: { enabled: true, tsconfig: 'tests/tsconfig.types.json' },
        },
      },
      {
        extends: true,
        test: {
          name: 'shared',
          include: files.filter((path) => !isAlone(path)),
          isolate: false,
          setupFiles: ['tests/support/start-afresh.ts'],
        },
      },
    ],
  },
})
