import type { App } from '../app.ts'
import type { Draft } from '../draft.ts'
import { addProperty } from '../edit.ts'

export const findVitestConfig = (app: App) =>
  app.find(...['ts', 'mts', 'js', 'mjs'].map((extension) => `vitest.config.${extension}`))

/** Next's modules have no extensions, which Vite can resolve and Node cannot. */
export function editVitestConfig(draft: Draft, path: string): void {
  const source = draft.read(path) ?? ''
  if (source.includes('cellway')) return
  const inline = "server: { deps: { inline: ['cellway'] } }"
  const edited = !/\bserver\b/.test(source) && addProperty(source, /\btest\s*:\s*\{/, inline)
  if (edited) draft.write(path, edited, 'lets Vite load cellway')
  else draft.tell(`To do by hand in ${path}: add ${inline} to its "test" settings.`)
}
