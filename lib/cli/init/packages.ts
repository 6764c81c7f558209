import { spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { dirname, join } from 'node:path'
import type { App } from '../app.ts'
import type { Draft, Print } from '../draft.ts'
import { lineEnd } from '../edit.ts'
import { kitArguments } from '../migrations.ts'
import { ownPackage } from '../own-package.ts'
import { Refusal } from '../refusal.ts'
import type { Parts } from './init.ts'

const TESTS = [
  'vitest',
  'vite',
  'jsdom',
  '@testing-library/react',
  '@testing-library/dom',
  '@testing-library/user-event',
]
const STORYBOOK = [
  'storybook',
  'vite',
  '@storybook/nextjs-vite',
  '@storybook/addon-docs',
  '@storybook/addon-a11y',
]

// Only generated apps use it, so it is not among the packages that Cellway is developed with.
const OTHER_VERSIONS = { 'better-auth': '^1.7.30' }

export interface Packages {
  dependencies?: string[]
  devDependencies?: string[]
  scripts?: Record<string, string>
}

/** What `init` adds to package.json. */
export function packagesFor(app: App, { database, tests, storybook }: Parts): Packages {
  const needed = {
    dependencies: ['zod', ...(database ? ['drizzle-orm', '@electric-sql/pglite', 'pg'] : [])],
    devDependencies: [
      ...(database ? ['drizzle-kit', '@types/pg'] : []),
      ...(tests ? TESTS : []),
      ...(storybook ? STORYBOOK : []),
    ],
  }
  const scripts = {
    ...(database && {
      migration: `drizzle-kit ${kitArguments(app)
        .join(' ')
        .replace(/\S*\*\S*/, '"$&"')}`,
    }),
    ...(tests && { test: 'vitest run' }),
    ...(storybook && { storybook: 'storybook dev -p 6006' }),
  }
  return { ...needed, scripts }
}

/** Adds the packages and scripts that package.json lacks. Gives whether there is anything to install. */
export function addPackages(app: App, draft: Draft, { scripts = {}, ...needed }: Packages): boolean {
  const json = structuredClone(app.packageJson)
  const versions: Record<string, string> = { ...OTHER_VERSIONS, ...ownPackage().devDependencies }
  const added = new Set<string>()
  for (const list of ['dependencies', 'devDependencies'] as const) {
    const names = (needed[list] ?? []).filter((name) => !app.has(name))
    if (names.length === 0) continue
    const entries = [...Object.entries(json[list] ?? {}), ...names.map((name) => [name, versions[name]])]
    json[list] = Object.fromEntries(entries.sort(([a = ''], [b = '']) => a.localeCompare(b, 'en')))
    for (const name of names) added.add(name)
  }
  const newScripts = Object.keys(scripts).filter((name) => !json.scripts?.[name])
  if (newScripts.length > 0) json.scripts = { ...json.scripts, ...scripts, ...json.scripts }

  const note = [
    added.size > 0 && `adds ${[...added].join(', ')}`,
    newScripts.length > 0 && `scripts: ${newScripts.join(', ')}`,
  ]
  if (note.some(Boolean)) {
    const source = app.read('package.json') ?? ''
    const text = `${JSON.stringify(json, null, /^[ \t]+/m.exec(source)?.[0] ?? 2)}\n`
    draft.write('package.json', text.replaceAll('\n', lineEnd(source)), note.filter(Boolean).join('; '))
  }
  const isInstalled = (name: string) =>
    upwards(app.root).some((folder) => existsSync(join(folder, 'node_modules', name)))
  return added.size > 0 || !Object.values(needed).flat().every(isInstalled)
}

const LOCKFILES = {
  'package-lock.json': 'npm',
  'pnpm-lock.yaml': 'pnpm',
  'yarn.lock': 'yarn',
  'bun.lock': 'bun',
  'bun.lockb': 'bun',
}

/** By the nearest lockfile, which in a workspace is above the app. */
export function packageManager(app: App): string {
  for (const folder of upwards(app.root)) {
    const found = Object.entries(LOCKFILES).find(([file]) => existsSync(join(folder, file)))
    if (found) return found[1]
  }
  return 'npm'
}

export function install(app: App, manager: string, print: Print): void {
  print(`\nRunning ${manager} install`)
  // Through a shell, since on Windows a package manager is a .cmd file.
  const { status } = spawnSync(`${manager} install`, { cwd: app.root, stdio: 'inherit', shell: true })
  if (status !== 0)
    throw new Refusal(
      `The files are written, but "${manager} install" failed. Run it again once the cause is mended.`,
    )
}

const upwards = (folder: string): string[] =>
  dirname(folder) === folder ? [folder] : [folder, ...upwards(dirname(folder))]
