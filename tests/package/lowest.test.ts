import { cpSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, describe, expect, inject, test } from 'vitest'
import { root } from '../support/server'
import { checkInProduction } from './in-production'
import { addPrisma, checkPrisma } from './prisma'
import { addShop } from './shop'
import { locked, minimalApp, scratch, sh, writeFiles } from './support'

const app = join(scratch(), 'app')
const cellway = (line) => sh(app, 'npx', '--no', 'cellway', ...line.split(' '))
const readJson = (...path) => JSON.parse(readFileSync(join(...path, 'package.json'), 'utf8'))

const lowest = Object.fromEntries(
  Object.entries(readJson(root).peerDependencies).map(([name, range]) => [name, /[\d.]+/.exec(range)[0]]),
)

beforeAll(async () => {
  const files = minimalApp({ paths: { '@/*': ['./*'] } })
  files['package.json'].dependencies = lowest
  // Next 15 cannot read a config with TypeScript 6.
  files['package.json'].devDependencies.typescript = '^5'
  Object.assign(
    files['package.json'].devDependencies,
    locked('@testing-library/jest-dom', 'storybook', '@storybook/react'),
  )
  files['next.config.ts'] = 'const config = {}\n\nexport default config\n'
  writeFiles(app, files)
  addShop(app, { cacheComponents: false })
  await sh(app, 'npm', 'install', inject('tarball'))
  await cellway('init --no-storybook')
  await cellway('generate scaffold song title:string seconds:integer')
  await addPrisma(app, lowest['@prisma/client'], { cacheComponents: false })
  await sh(app, 'npm', 'run', 'build')
})

test('every peer is at the lowest version of its range', () => {
  const installed = Object.keys(lowest).map((name) => [name, readJson(app, 'node_modules', name).version])
  expect(Object.fromEntries(installed)).toEqual(lowest)
})

test("a scaffold's tests pass", async () => {
  expect(await sh(app, 'npm', 'test')).toMatch(/Test Files +\d+ passed/)
})

test('the programs of the releases pass, with every adapter', async () => {
  cpSync(join(root, 'tests/promises'), join(app, 'promises'), {
    recursive: true,
    filter: (path) => !path.endsWith('tsconfig.json'),
  })
  cpSync(join(root, 'tests/support/setup.ts'), join(app, 'promises/setup.ts'))
  const settings = {
    include: ['promises/program-*.test.ts'],
    setupFiles: ['promises/setup.ts'],
    testTimeout: 60_000,
    hookTimeout: 120_000,
  }
  const config = {
    oxc: { jsx: { runtime: 'automatic' } },
    test: { ...settings, server: { deps: { inline: ['cellway'] } } },
  }
  writeFiles(app, { 'promises.config.mjs': `export default ${JSON.stringify(config)}` })
  expect(await sh(app, 'npm', 'test', '--', '--config', 'promises.config.mjs')).toMatch(
    /Test Files +2 passed/,
  )
})

describe('in production', () => checkInProduction(app))

describe('on Prisma, in production', () => checkPrisma(app))
