import { createRequire } from 'node:module'
import { join, posix } from 'node:path'
import { pathToFileURL } from 'node:url'
import type { App } from './app.ts'

/** Source code by path, as templates write it: for an app with no `src/`, in which `@/` is the root. */
export type Files = Record<string, string>

/** Fits templates to the app: its `src/` folder, its import alias or lack of one, and its Prettier. */
export async function place(app: App, files: Files): Promise<Files> {
  const format = await formatter(app)
  const placed: Files = {}
  for (const [name, text] of Object.entries(files)) {
    const path = /^(app|concepts)\//.test(name) ? app.source + name : name
    const linked = text.replace(/(?<=(?:from|import) ')@\/[^']+/g, (target) => importPath(app, path, target))
    placed[path] = await format(path, linked)
  }
  return placed
}

/** How the file at `from` names the module `@/…`. */
export function importPath(app: App, from: string, target: string): string {
  if (app.hasAlias) return target
  const path = posix.relative(posix.dirname(from), app.source + target.slice('@/'.length))
  return path.startsWith('.') ? path : `./${path}`
}

async function formatter(app: App): Promise<(path: string, text: string) => Promise<string> | string> {
  const entry = app.has('prettier') && resolveIn(app, 'prettier')
  if (!entry) return (_path, text) => text
  const { default: prettier }: { default: typeof import('prettier') } = await import(
    pathToFileURL(entry).href
  )
  return async (path, text) => {
    const filepath = join(app.root, path)
    return prettier.format(text, {
      ...(await prettier.resolveConfig(filepath, { editorconfig: true })),
      filepath,
    })
  }
}

/** The entry file of a package that the app has installed. */
export function resolveIn(app: App, name: string): string | undefined {
  try {
    return createRequire(join(app.root, 'package.json')).resolve(name)
  } catch {
    return undefined
  }
}
