import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { Refusal } from './refusal.ts'

interface PackageJson {
  scripts?: Record<string, string>
  dependencies?: Record<string, string>
  devDependencies?: Record<string, string>
}

/** The Next.js app that a command works on. Paths are relative to its root, with forward slashes. */
export interface App {
  root: string
  /** Where `app/` and `concepts/` are: "" or "src/". */
  source: string
  /** Whether `@/` stands for `source`. */
  hasAlias: boolean
  nextConfig: string | undefined
  packageJson: PackageJson
  read(path: string): string | undefined
  has(dependency: string): boolean
  /** The first of these paths that exists. */
  find(...paths: string[]): string | undefined
}

export function readApp(root: string): App {
  const find = (...paths: string[]) => paths.find((path) => existsSync(join(root, path)))
  const read = (path: string) => (find(path) ? readFileSync(join(root, path), 'utf8') : undefined)

  const packageJson = parseJson<PackageJson>('package.json', read('package.json') ?? '{}')
  const has = (name: string) => name in { ...packageJson.dependencies, ...packageJson.devDependencies }
  if (!has('next')) {
    throw new Refusal(
      `${root} has no package.json that depends on next. Run this in the root of a Next.js app.`,
    )
  }
  const source = find('app', 'src/app')?.slice(0, -'app'.length)
  if (source === undefined)
    throw new Refusal('This app has no app/ or src/app/. Cellway needs the App Router.')
  const tsconfig = read('tsconfig.json')
  if (tsconfig === undefined) {
    throw new Refusal(
      'This app has no tsconfig.json, and the generators write TypeScript. Add it to the app first.',
    )
  }

  const alias = /^(?!\s*\/\/).*"@\/\*"\s*:\s*\[\s*"(?:\.\/)?([^"]*)\*"/m.exec(tsconfig)?.[1]
  const nextConfig = find(...['js', 'mjs', 'ts', 'mts'].map((extension) => `next.config.${extension}`))
  return { root, source, hasAlias: alias === source, nextConfig, packageJson, read, has, find }
}

export function parseJson<Value>(path: string, text: string): Value {
  try {
    return JSON.parse(text.replace(/^\uFEFF/, ''))
  } catch (error) {
    throw new Refusal(`${path} is not valid JSON: ${(error as Error).message}. Mend it and try again.`)
  }
}
