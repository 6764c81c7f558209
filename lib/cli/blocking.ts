import { readFileSync } from 'node:fs'
import type { App } from './app.ts'
import { hasSetting } from './init/next-config.ts'
import { resolveIn } from './place.ts'

/** How a page of this app says that it waits for the request. Only Cache Components asks it to. */
export function blockingIn(app: App): 'instant' | 'suspense' | undefined {
  if (!hasSetting(app, /\bcacheComponents\s*:\s*true/)) return undefined
  const manifest = resolveIn(app, 'next/package.json')
  const { version = '' } = manifest ? JSON.parse(readFileSync(manifest, 'utf8')) : {}
  return /^16\.[012]\./.test(version) ? 'suspense' : 'instant'
}

export const SUSPENSE_ADVICE =
  'To do by hand: with cacheComponents, Next before 16.3 builds these pages only if the root layout has ' +
  '<Suspense> around its <html>. Add that, or upgrade Next and generate them again.'
