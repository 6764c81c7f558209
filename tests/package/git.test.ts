import { cpSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { beforeAll, expect, test } from 'vitest'
import { root } from '../support/server'
import { minimalApp, scratch, sh, writeFiles } from './support'

const home = scratch()
const [repository, app] = [join(home, 'repository'), join(home, 'app')]

beforeAll(async () => {
  // A commit of the files as they are now, committed here or not.
  const ignored = readFileSync(join(root, '.gitignore'), 'utf8').split('\n')
  for (const name of readdirSync(root).filter((name) => name !== '.git' && !ignored.includes(name))) {
    cpSync(join(root, name), join(repository, name), { recursive: true })
  }
  await sh(repository, 'git', 'init')
  await sh(repository, 'git', 'add', '.')
  await sh(
    repository,
    'git',
    '-c',
    'user.name=Test',
    '-c',
    'user.email=test@example.com',
    'commit',
    '-m',
    'All',
  )

  writeFiles(app, minimalApp({ source: 'src/' }))
  await sh(app, 'npm', 'install', `git+${pathToFileURL(repository)}`)
  await sh(app, 'npx', '--no', 'cellway', 'init', '--no-database', '--no-tests', '--no-storybook')
})

test('an app that wants only cells gets no database, Redis or sharp from Cellway', async () => {
  const { packages } = JSON.parse(readFileSync(join(app, 'package-lock.json'), 'utf8'))
  expect(Object.keys(packages)).toContain('node_modules/cellway')
  expect(Object.keys(packages).filter((path) => /drizzle|pglite|\/pg$|redis|valkey/.test(path))).toEqual([])

  // Next brings sharp by itself, for next/image.
  const [{ dependents }] = JSON.parse(await sh(app, 'npm', 'explain', 'sharp', '--json'))
  expect(dependents.filter(({ type }) => type !== 'peerOptional').map(({ from }) => from.name)).toEqual([
    'next',
  ])
})

test('installed from git, it prerenders a generated cell in an app with src/ and no alias', async () => {
  await sh(app, 'npx', '--no', 'cellway', 'generate', 'cell', 'song/card', 'title:string')
  writeFiles(app, {
    'src/app/page.tsx': `import { SongCard } from '../concepts/song/cells/card'
export default function Home() { return <SongCard title="Low Water" /> }`,
  })
  await sh(app, 'npm', 'run', 'build')
  expect(readFileSync(join(app, '.next/server/app/index.html'), 'utf8')).toContain('<p>Low Water</p>')
})
